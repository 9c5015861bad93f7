#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>

// The one table of options. It gives the command line its flags and its help, the project file its keys, and
// Python its arguments.
namespace onetree {

struct Option {
  enum class Type {
    flag,
    number,
    /// Whole and not negative, of 32 or of 64 bits.
    count,
    large_count,
    /// One of the words in `value_name`, which stand between bars.
    choice,
    text,
    /// Text that may be written as a number.
    name,
    file,
    /// A file, or coordinates with commas between.
    file_or_place,
    output
  };
  /// The job that it serves. Those up to `laid` shape the graph.
  enum class Group {
    input,
    streets,
    routes,
    laid,
    root,
    customers,
    money,
    goal,
    effort,
    search,
    paper,
    run,
    own
  };

  /// The flag, without its dashes.
  std::string_view name;
  Group group;
  Type type;
  std::string_view value_name;
  std::string_view help;
  /// What counts if it is not given, or empty.
  std::string_view fallback = {};
  bool is_repeatable = false;

  /// Whether it says how one of the paper's steps makes its result, and so is not for measuring a given one.
  [[nodiscard]] bool is_for_making() const { return group == Group::search || group == Group::paper; }
  [[nodiscard]] bool names_files() const {
    return type == Type::file || type == Type::file_or_place || type == Type::output;
  }
};

std::span<const Option> all_options();
/// Null if there is none.
const Option* find_option(std::string_view name, std::span<const Option> options = all_options());

/// A message names an option by its flag. This gives a program's own words for flags, or for the files that
/// it made up: {"--max-service", "max_service"}.
using Spelling = std::map<std::string, std::string, std::less<>>;
/// The message in those words. What it quotes of the user's text stays as it is.
std::string respelled(std::string_view message, const Spelling& spelling);

}  // namespace onetree
