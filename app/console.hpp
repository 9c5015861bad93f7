#pragma once

#include <chrono>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

#include "onetree/options.hpp"
#include "overall_progress.hpp"

namespace onetree::app {

using Json = nlohmann::ordered_json;

/// A command's dealings with the terminal: results on standard output; progress and notices on standard
/// error.
class Console {
 public:
  Console() = default;
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() { erase_progress(); }

  /// Call for each output path before the work starts. It refuses one that cannot be written, and if the path
  /// is "-" it moves the summary to standard error.
  void claim_output(const std::string& path);

  /// For one library call: with a progress bar on a terminal, the time that is left, and Ctrl-C as a request
  /// to stop. A second Ctrl-C ends the process.
  [[nodiscard]] RunOptions watched(RunOptions options);
  [[nodiscard]] double seconds() const;

  /// Prints the object with --json, and otherwise the text, unless --quiet.
  void result(const Json& object, std::string_view text);
  /// --quiet hides notes, but not warnings.
  void note(std::string_view text);
  void warn(std::string_view text) { tell("warning", text); }
  /// A line on standard error, after `kind` and a colon.
  void tell(std::string_view kind, std::string_view text);

  bool prints_json = false;
  bool is_quiet = false;
  /// For a calling program.
  bool logs = false;
  Spelling spelling;

 private:
  void draw_progress(const Progress& progress);
  void erase_progress();

  bool output_is_taken_ = false;
  bool progress_is_drawn_ = false;
  OverallProgress overall_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace onetree::app
