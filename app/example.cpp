#include "onetree/example.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "session.hpp"

namespace onetree::app {
namespace {

void run_example(Session& session) {
  const auto [project, files, command] = write_example(session.arguments[0], session.arguments[1]);
  session.console.result({{"project", project}, {"files", files}, {"command", command}},
                         fmt::format("Wrote {}.\nThe choices are in {}. To plan it, run:\n\n  {}\n",
                                     fmt::join(files, ", "), project, command));
}

}  // namespace

Command example_command() {
  return {.name = "example",
          .summary = "Write a small project to start from",
          .examples = "  onetree example heat town\n  onetree example fibre .",
          .arguments = {{"KIND",
                         "heat or fibre, for a town as layers with its catalogues; graph, for a plain graph"},
                        {"FOLDER", "It is made if need be, and no file in it is overwritten"}},
          .run = run_example,
          .table = {}};
}

}  // namespace onetree::app
