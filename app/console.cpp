#include "console.hpp"

#include <fmt/format.h>

#include <atomic>
#include <csignal>
#include <nlohmann/json.hpp>

#include "onetree/error.hpp"
#include "onetree/host.hpp"
#include "onetree/output.hpp"

namespace onetree::app {
namespace {

std::atomic<bool> interrupted = false;

void request_stop(int signal) {
  interrupted = true;
  std::signal(signal, SIG_DFL);
}

// Windows buffers standard error.
void show(std::string_view text) {
  try {
    fmt::print(stderr, "{}", text);
  } catch (const std::exception&) {
    // There is nowhere left to say so, and the run need not end for it.
    return;
  }
  std::fflush(stderr);
}

}  // namespace

void Console::claim_output(const std::string& path) {
  if (path == "-") {
    if (prints_json || output_is_taken_)
      throw InputError("only one of --json and the output files can use '-'");
    output_is_taken_ = true;
    return;
  }
  require_writable(path);
}

RunOptions Console::watched(RunOptions options) {
  if (!interrupted) std::signal(SIGINT, request_stop);
  if (options.time_limit > 0) options.time_limit = std::max(0.0, options.time_limit - seconds());
  options.progress = [this, draw = !is_quiet && !logs && errors_go_to_terminal()](const Progress& own) {
    constexpr double seconds_before_a_bar = 0.5;
    const Progress progress{own.stage, overall_.after(own)};
    if (logs) show(fmt::format("progress: {:.3f} {}\n", progress.fraction, progress.stage));
    if (draw && seconds() > seconds_before_a_bar) draw_progress(progress);
    return !interrupted;
  };
  return options;
}

double Console::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Console::result(const Json& object, std::string_view text) {
  erase_progress();
  if (prints_json) {
    if (logs && !is_quiet) show(fmt::format("summary: {}", text));
    fmt::print("{}\n", object.dump(-1, ' ', false, Json::error_handler_t::replace));
  } else if (!is_quiet) {
    fmt::print(output_is_taken_ ? stderr : stdout, "{}", text);
  }
  if (std::fflush(stdout) != 0) throw InputError("cannot write to standard output");
}

void Console::note(std::string_view text) {
  if (!is_quiet) tell("note", text);
}

void Console::tell(std::string_view kind, std::string_view text) {
  erase_progress();
  show(fmt::format("{}: {}\n", kind, respelled(text, spelling)));
}

void Console::draw_progress(const Progress& progress) {
  constexpr std::size_t width = 30;
  const std::string bar(static_cast<std::size_t>(progress.fraction * width), '#');
  show(fmt::format("\r[{:.<{}}] {:3.0f}%  {:.0f} s  {}\x1b[K", bar, width, 100 * progress.fraction, seconds(),
                   interrupted ? "stopping" : progress.stage));
  progress_is_drawn_ = true;
}

void Console::erase_progress() {
  if (std::exchange(progress_is_drawn_, false)) show("\r\x1b[K");
}

}  // namespace onetree::app
