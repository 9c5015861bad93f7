// What NetworkX's write_edgelist writes by default: u v {'length': 2.5, 'name': 'High Street'}.
#include <algorithm>

#include "io/graphs/attributed_graph.hpp"
#include "io/text/rows.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

// A number's own text, also from np.float64(2.5), or a string's content.
std::string python_value(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with("np.") && text.ends_with(')')) {
    text.remove_suffix(1);
    text.remove_prefix(text.find('(') + 1);
  }
  const bool is_string = text.size() >= 2 && (text[0] == '\'' || text[0] == '"') && text.back() == text[0];
  return std::string(is_string ? text.substr(1, text.size() - 2) : text);
}

// `items` is the dictionary without its opening brace.
std::vector<Attribute> python_items(std::string_view items) {
  std::vector<Attribute> attributes;
  std::string name;
  std::size_t begin = 0;
  int depth = 0;
  char quote = 0;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const char c = items[i];
    if (quote != 0) {
      if (c == '\\') ++i;
      if (c == quote) quote = 0;
    } else if (depth == 0 && (c == ':' || c == ',' || c == '}')) {
      std::string text = python_value(items.substr(begin, i - begin));
      begin = i + 1;
      if (c != ':' && !name.empty()) attributes.push_back({name, text});
      name = c == ':' ? std::move(text) : std::string();
    } else if (c == '\'' || c == '"') {
      quote = c;
    } else {
      depth += static_cast<int>(c == '(' || c == '[' || c == '{') -
               static_cast<int>(c == ')' || c == ']' || c == '}');
    }
  }
  return attributes;
}

bool has_dictionary(const Rows& rows) {
  return (rows[2] == "{}" || rows[2].starts_with("{'")) && trimmed(rows.raw()).ends_with('}');
}

}  // namespace

bool looks_like_networkx_list(const InputText& input) {
  Rows rows(input);
  while (rows.next() && rows.is_comment()) {
  }
  return has_dictionary(rows);
}

Draft read_networkx_list(const InputText& input, const ReadRequest& request) {
  AttributedGraph graph(input, request, "NetworkX edge list");
  for (Rows rows(input); rows.next();) {
    if (rows.is_comment()) continue;
    if (!has_dictionary(rows))
      rows.fail("expected two vertices and a {{dictionary}}, but found {}", shown(rows.raw()));
    graph.add_edge(rows[0], rows[1], python_items(rows.raw().substr(rows[2].data() + 1 - rows.raw().data())),
                   rows.line());
  }
  return graph.finish();
}

}  // namespace onetree
