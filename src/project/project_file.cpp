// The project file: TOML whose keys are the options' names. docs/formats.md describes it.
#include "project/project_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "io/text/words.hpp"
#include "onetree/error.hpp"
#include "onetree/output.hpp"
#include "project/load.hpp"
#include "project/toml.hpp"
#include "system/paths.hpp"

namespace onetree {
namespace {

namespace fs = std::filesystem;
using Type = Option::Type;

constexpr std::string_view backslash_advice =
    "in double quotes a backslash is an escape. Put a Windows path in single quotes, as in "
    "'C:\\data\\roads.gpkg', or write it with /";

std::string_view nearest_key(std::string_view unknown) {
  std::vector<std::string_view> keys{"streets"};
  for (const Option& option : all_options()) {
    if (option.type != Type::output) keys.push_back(option.name);
  }
  return nearest_word(unknown, keys);
}

bool is_place(const Option& option, std::string_view text) {
  return option.type == Type::file_or_place && parse_numbers(text).size() > 1;
}

bool is_path(const Option& option, std::string_view text) {
  return option.names_files() && !text.empty() && !is_place(option, text);
}

std::string wanted_for(const Option& option) {
  if (option.type == Type::flag) return "true or false, without quotes";
  if (option.type == Type::number) return "a number, without quotes";
  if (option.type == Type::count || option.type == Type::large_count) return "a whole number, without quotes";
  return option.is_repeatable ? "text in quotes, or a list of such" : "text in quotes";
}

std::optional<std::string> number_text(const toml::node& node) {
  if (node.is_integer()) return std::to_string(node.as_integer()->get());
  return node.is_floating_point() ? std::optional(fmt::format("{}", node.as_floating_point()->get()))
                                  : std::nullopt;
}

/// As it would be typed after the flag; absent if it has the wrong type.
std::optional<std::string> typed_text(const Option& option, const toml::node& node) {
  if (option.type == Type::flag)
    return node.is_boolean() ? std::optional(fmt::format("{}", node.as_boolean()->get())) : std::nullopt;
  if (option.type == Type::number) return number_text(node);
  if (option.type == Type::count || option.type == Type::large_count) {
    // TOML's whole numbers end at 2^63.
    const std::string digits = node.value_or("");
    return node.is_integer() ? number_text(node)
                             : (digits.size() > 18 ? std::optional(digits) : std::nullopt);
  }
  if (node.is_string()) return node.as_string()->get();
  if (option.type == Type::name) return number_text(node);
  if (option.type != Type::file_or_place || !node.is_array() || node.as_array()->size() < 2)
    return std::nullopt;
  std::vector<std::string> coordinates;
  for (const toml::node& each : *node.as_array()) {
    if (!each.is_number()) return std::nullopt;
    coordinates.push_back(*number_text(each));
  }
  return fmt::format("{}", fmt::join(coordinates, ","));
}

class ProjectReader {
 public:
  explicit ProjectReader(const InputText& input)
      : input_(input), folder_(fs::path(input.name).parent_path()) {}

  Spec read() && {
    const toml::table table = parsed();
    std::vector<std::pair<const toml::key*, const toml::node*>> entries;
    for (const auto& [key, node] : table) entries.emplace_back(&key, &node);
    std::ranges::sort(entries, {}, [](const auto& entry) { return entry.first->source().begin.line; });
    for (const auto& [key, node] : entries) add(key->str(), key->source().begin.line, *node);
    if (!spec_.has("graph"))
      input_.fail(0, "it names neither streets nor a graph; add a line such as streets = \"roads.gpkg\"");
    return std::move(spec_);
  }

 private:
  [[nodiscard]] toml::table parsed() const {
    // The parser nests a table for each dot of a key, and would run out of stack.
    constexpr std::ptrdiff_t most_dots = 500;
    std::vector<std::string_view> lines{""};
    for (std::string_view rest = input_.content; !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      if (std::ranges::count(line, '.') > most_dots) input_.fail(lines.size(), "the line is too long");
      lines.push_back(trimmed(line));
      rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    }
    try {
      return toml::parse(input_.content);
    } catch (const toml::parse_error& error) {
      const std::size_t number = error.source().begin.line;
      const std::string_view line = number < lines.size() ? lines[number] : "";
      if (line.find('\\', line.find('"')) != std::string_view::npos)
        input_.fail(number, "{}", backslash_advice);
      input_.fail(number,
                  "cannot read {} ({}). A line is key = value; text stands in straight quotes, and a number "
                  "has a decimal point",
                  shown(line), error.description());
    }
  }

  void add(std::string_view key, std::size_t line, const toml::node& node) {
    const Option* const option = find_option(key == "streets" ? "graph" : key);
    if (option == nullptr && node.is_table())
      input_.fail(line, "a project has no sections, so take out {}", shown(key));
    if (option == nullptr)
      input_.fail(line, "there is no key {}; the nearest is '{}'", shown(key), nearest_key(key));
    // As with a flag, an empty text says nothing.
    if (node.is_string() && node.as_string()->get().empty()) return;
    if (option->type == Type::output)
      input_.fail(
          line, "a project names no outputs, so that it writes nothing unasked; ask for '{}' when you run it",
          key);
    if (spec_.has(option->name)) input_.fail(line, "give either streets or graph, not both");
    std::vector<OptionValue> values;
    if (option->is_repeatable && node.is_array() && !typed_text(*option, node)) {
      for (const toml::node& each : *node.as_array()) values.push_back({text_of(*option, key, each)});
    } else {
      values.push_back({text_of(*option, key, node)});
    }
    try {
      spec_.set(option->name, std::move(values));
    } catch (const InputError& error) {
      input_.fail(line, "{}", respelled(error.what(), {{fmt::format("--{}", key), std::string(key)}}));
    }
  }

  [[nodiscard]] std::string text_of(const Option& option, std::string_view key,
                                    const toml::node& node) const {
    const std::size_t line = node.source().begin.line;
    std::optional<std::string> text = typed_text(option, node);
    if (!text) input_.fail(line, "'{}' must be {}", key, wanted_for(option));
    if (!is_path(option, *text)) return *text;
    // "data\roads.gpkg" is good TOML, with a line end in it.
    if (std::ranges::any_of(*text, [](unsigned char c) { return c < ' '; }))
      input_.fail(line, "{}", backslash_advice);
    if (option.name == "graph" && is_project_file(*text))
      input_.fail(line, "a project cannot hold another project");
    std::error_code missing;
    if (!fs::exists(platform::status(platform::joined(folder_, *text), missing)))
      std::ranges::replace(*text, '\\', '/');
    const bool is_elsewhere = text->find(":/") != std::string::npos;
    const std::string path = is_elsewhere ? *text : platform::joined(folder_, *text).string();
    // It must not pass for standard input.
    return path == "-" ? "./-" : path;
  }

  const InputText& input_;
  fs::path folder_;
  Spec spec_;
};

std::string toml_text(const Option& option, const Spec& spec, std::string text, const fs::path& folder) {
  if (option.type == Type::flag) return text;
  const bool is_amount = option.value_name == "N|SQL";
  if (option.type == Type::number || (is_amount && spec.number(option.name))) {
    const double number = spec.number(option.name).value();
    return std::abs(number) < 1e15 ? fmt::format("{}", number) : fmt::format("{:e}", number);
  }
  if (option.type == Type::count || option.type == Type::large_count) {
    const std::uint64_t whole = spec.whole_number(option.name).value();
    if (whole <= INT64_MAX) return std::to_string(whole);
  }
  if (is_path(option, text)) {
    if (text == "-")
      throw InputError(fmt::format("a project cannot hold standard input, which --{} names", option.name));
    const std::string way = platform::way_from(folder, platform::absolute(text));
    if (platform::is_relative(text) || *fs::path(way).begin() != "..") text = way;
  }
  std::ostringstream out;
  const toml::array holder{text};
  out << toml::toml_formatter(holder.front(), toml::format_flags::allow_unicode_strings);
  return out.str();
}

}  // namespace

// Notepad adds .txt to a name, and Windows hides that.
bool is_project_file(const std::string& path) {
  const std::string name = lower_case(path);
  return name.ends_with(".toml") || name.ends_with(".toml.txt");
}

Spec parse_project(const InputText& input) { return ProjectReader(input).read(); }

Spec read_project(const std::string& path) { return parse_project(load_text(path)); }

void write_project(const std::string& path, const Spec& spec) {
  if (!is_project_file(path)) throw InputError(path + ": a project's name must end in .toml");
  if (!spec.has("graph")) throw InputError(path + ": a project needs streets or a graph; give --graph");
  const fs::path folder = platform::absolute(path).parent_path();
  std::string text;
  for (const Option& option : all_options()) {
    std::vector<std::string> values;
    for (const OptionValue& value :
         option.type == Type::output ? std::span<OptionValue>() : spec.values(option.name)) {
      if (!value.is_text() || value.layer)
        throw InputError(fmt::format("{}: --{} is given as more than text", path, option.name));
      values.push_back(naming_file(path, [&] { return toml_text(option, spec, value.text, folder); }));
    }
    if (values.empty()) continue;
    const std::string list = fmt::format("{}", fmt::join(values, ", "));
    text += fmt::format("{} = {}\n", option.name == "graph" && is_map(spec) ? "streets" : option.name,
                        values.size() > 1 ? "[" + list + "]" : list);
  }
  write_text(path, text);
}

}  // namespace onetree
