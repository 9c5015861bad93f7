// GML: pairs of a key and a value, which is a number, a "string" or a [ list ] of pairs.
#include <algorithm>
#include <array>
#include <charconv>

#include "io/graphs/attributed_graph.hpp"
#include "io/text/limits.hpp"
#include "io/text/words.hpp"
#include "onetree/error.hpp"

namespace onetree {
namespace {

void append_code_point(std::string& text, std::uint32_t code) {
  const unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<unsigned, 4> leads{0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(leads[more] | code >> (6 * more));
  for (unsigned i = more; i-- > 0;) text += static_cast<char>(0x80U | (code >> (6 * i) & 0x3FU));
}

// 0 if it is unknown.
std::uint32_t entity_code(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, char>, 5> marks{
      {{"amp", '&'}, {"quot", '"'}, {"lt", '<'}, {"gt", '>'}, {"apos", '\''}}};
  for (const auto& mark : marks) {
    if (name == mark.first) return mark.second;
  }
  // The letters of ISO 8859-1, from 192 on.
  constexpr std::string_view letters =
      " Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml "
      "ETH "
      "Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig "
      "agrave "
      "aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth "
      "ntilde "
      "ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml ";
  if (is_among(name, letters.substr(1))) {
    return 192 + std::ranges::count(letters.substr(0, letters.find(fmt::format(" {} ", name))), ' ');
  }
  if (!name.starts_with('#')) return 0;
  const bool is_hex = name.starts_with("#x");
  std::uint32_t code = 0;
  const char* const end = name.data() + name.size();
  if (std::from_chars(name.data() + (is_hex ? 2 : 1), end, code, is_hex ? 16 : 10).ptr != end) return 0;
  return code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : code;
}

std::string without_entities(std::string_view text) {
  constexpr std::size_t longest_entity = 12;
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::size_t length =
        text[i] == '&' ? text.substr(i, longest_entity).find(';') : std::string_view::npos;
    const std::uint32_t code =
        length == std::string_view::npos ? 0 : entity_code(text.substr(i + 1, length - 1));
    if (code == 0) {
      plain += text[i];
    } else {
      append_code_point(plain, code);
      i += length;
    }
  }
  return plain;
}

class GmlPairs {
 public:
  explicit GmlPairs(const InputText& input) : input_(input), rest_(input.content) {}

  /// The next pair of the current list, or false at its end. A pair that opens a list enters it.
  bool next() {
    key = token();
    if (key.empty() && depth_ == 0) return false;
    if (key == "]" && depth_ > 0) {
      --depth_;
      return false;
    }
    value = token();
    if (value.empty()) input_.fail(line, "the file ends within a list or a pair; is it cut short?");
    if (is_digit(key[0]) || key[0] == '"' || key == "[" || key == "]")
      input_.fail(line, "expected a key, but found {}", shown(key));
    if (value == "]") input_.fail(line, "the key {} has no value", shown(key));
    if (is_list() && ++depth_ > limits::nesting)
      input_.fail(line, "lists are nested deeper than the limit of {}", limits::nesting);
    return true;
  }

  [[nodiscard]] bool is_list() const { return value == "["; }
  [[nodiscard]] std::string text() const {
    return value[0] == '"' ? without_entities(value.substr(1, value.size() - 2)) : std::string(value);
  }

  void skip_list() {
    for (const std::size_t depth = depth_; depth_ >= depth;) next();
  }

  std::string_view key;
  std::string_view value;
  std::size_t line = 1;

 private:
  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    for (std::size_t i = 0; i < taken.size(); ++i) {
      if (is_line_end(taken[i]) && !rest_.substr(i).starts_with("\r\n")) ++line;
    }
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view token() {
    take(rest_.find_first_not_of(" \t\r\n"));
    while (rest_.starts_with('#')) {
      take(rest_.find_first_of("\r\n"));
      take(rest_.find_first_not_of(" \t\r\n"));
    }
    if (rest_.starts_with('[') || rest_.starts_with(']')) return take(1);
    if (!rest_.starts_with('"')) return take(rest_.find_first_of(" \t\r\n[]\""));
    const std::size_t close = rest_.find('"', 1);
    if (close == std::string_view::npos) input_.fail(line, "a quote is not closed; is the file cut short?");
    return take(close + 1);
  }

  const InputText& input_;
  std::string_view rest_;
  std::size_t depth_ = 0;
};

// Of the lists within a node or an edge, only a node's place in a drawing is of use.
std::vector<Attribute> read_gml_record(GmlPairs& pairs, bool is_node) {
  std::vector<Attribute> attributes;
  while (pairs.next()) {
    if (!pairs.is_list()) {
      attributes.push_back({std::string(pairs.key), pairs.text()});
    } else if (is_node && is_word(pairs.key, "graphics")) {
      for (Attribute& inner : read_gml_record(pairs, false)) {
        if (is_among(inner.name, "x y")) attributes.push_back(std::move(inner));
      }
    } else {
      pairs.skip_list();
    }
  }
  return attributes;
}

void read_gml_graph(GmlPairs& pairs, AttributedGraph& graph) {
  while (pairs.next()) {
    const std::size_t line = pairs.line;
    if (!pairs.is_list()) {
      graph.set_graph_attribute(pairs.key, pairs.text());
    } else if (is_word(pairs.key, "node")) {
      const std::vector<Attribute> attributes = read_gml_record(pairs, true);
      graph.add_vertex(find_attribute(attributes, "id").value_or(""), attributes, line);
    } else if (is_word(pairs.key, "edge")) {
      graph.add_edge(read_gml_record(pairs, false), line);
    } else {
      pairs.skip_list();
    }
  }
}

}  // namespace

bool looks_like_gml(const InputText& input) {
  constexpr int most_pairs_before_the_graph = 20;
  try {
    GmlPairs pairs(input);
    for (int i = 0; i < most_pairs_before_the_graph && pairs.next(); ++i) {
      if (pairs.is_list()) return is_word(pairs.key, "graph");
    }
  } catch (const InputError&) {
    // Then it is something else.
  }
  return false;
}

Draft read_gml(const InputText& input, const ReadRequest& request) {
  AttributedGraph graph(input, request, "GML");
  bool has_graph = false;
  for (GmlPairs pairs(input); pairs.next();) {
    if (!pairs.is_list()) continue;
    if (!is_word(pairs.key, "graph")) {
      pairs.skip_list();
      continue;
    }
    if (std::exchange(has_graph, true))
      input.fail(pairs.line, "there is a second graph; give each its own file");
    read_gml_graph(pairs, graph);
  }
  if (!has_graph) input.fail(0, "there is no 'graph [', so this is not GML");
  return graph.finish();
}

}  // namespace onetree
