#include "outputs.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "onetree/error.hpp"
#include "onetree/io.hpp"
#include "onetree/output.hpp"

namespace onetree::app {
namespace {

void write_outputs(const Session& session, const Problem& problem, const Solution& solution) {
  const Spec& spec = session.spec;
  const Tree& tree = solution.tree;
  if (const auto path = spec.text("output")) write_plan(*path, problem, solution);
  if (const auto path = spec.text("part")) write_part(*path, problem, solution);
  if (const auto path = spec.text("bill")) write_bill(*path, bill_of(problem, solution));
  if (const auto path = spec.text("certificate"))
    write_certificate(*path, solution.evaluation->certificate, problem.graph(), tree);
  if (const auto path = spec.text("witness"))
    write_vertices(*path, solution.evaluation->witness.terminals, *tree.names());
  if (const auto path = spec.text("customers")) write_customers(*path, problem, solution);
  if (const auto path = spec.text("cabinet-points")) write_cabinets(*path, problem, solution);
  if (const auto path = spec.text("left-out")) write_left_out(*path, problem, tree);
  if (const auto path = spec.text("gaps")) write_gaps(*path, problem);
  if (const auto path = spec.text("report")) {
    if (const auto warning = report_name_warning(*path)) session.console.warn(*warning);
    const std::filesystem::path graph = session.arguments.front();
    const ReportOptions options{spec.text("title").value_or(graph == "-" ? "" : graph.filename().string()),
                                session.console.spelling, &spec};
    // The time limit and Ctrl-C end the search, not the page about it.
    const RunOptions run = run_options(spec);
    write_text(*path, report_html(problem, solution, options, {run.seed, run.threads}));
  }
}

std::string closing_line(const Session& session) {
  const std::string time = fmt::format("Done in {:.1f} s.", session.console.seconds());
  // A calling program knows its files, and has the details in the JSON.
  if (session.console.prints_json) return time + '\n';
  std::vector<std::string> files;
  for (const Option& option : all_options()) {
    const auto path = option.type == Option::Type::output ? session.spec.text(option.name) : std::nullopt;
    if (path && path != "-") files.push_back(*path);
  }
  return fmt::format("{}{}{}\n", files.empty() ? "" : fmt::format("Wrote {}.\n", fmt::join(files, ", ")),
                     time, session.spec.has("details") ? "" : " --details prints the rest.");
}

}  // namespace

void require_known_formats(const Spec& spec) {
  if (spec.has("no-bounds") &&
      (spec.has("certificate") || spec.has("witness") || spec.has("compare") || spec.has("max-ratio")))
    throw InputError("--certificate, --witness, --compare and --max-ratio need the bounds; drop --no-bounds");
  if (const auto path = spec.text("output"); path && !spec.has("sets")) require_plan_format(*path);
  if (const auto path = spec.text("part")) require_plan_format(*path);
  if (const auto path = spec.text("bill")) require_no_foreign_extension(*path, ".csv");
  for (const std::string_view points : {"left-out", "gaps"}) {
    if (const auto path = spec.text(points)) require_writable_layer(*path);
  }
}

void require_fitting_outputs(const Spec& spec, const Problem& problem, Vertex root,
                             const std::optional<Demand>& terminals) {
  for (const std::string_view lines : {"output", "part"}) {
    if (const auto path = spec.text(lines); path && is_layer_name(*path))
      require_layer_fits(*path, problem, root, terminals);
  }
  if (spec.has("part") && (problem.customers().empty() || !problem.customers().front().revenue))
    throw InputError(
        "--part writes the part that pays, so it needs a revenue: give --revenue or --revenue-column");
  if (const auto path = spec.text("customers")) require_customers_fit(*path, problem);
  if (const auto path = spec.text("cabinet-points")) require_cabinets_fit(*path, problem);
  require_bill(spec, has_bill(problem));
}

void require_bill(const Spec& spec, bool has_bill) {
  if (spec.has("bill") && !has_bill) throw InputError("--bill needs --pipes, and one set of customers");
}

void present(Session& session, const Problem& problem, const Solution& solution) {
  Console& console = session.console;
  for (const std::string& warning : solution.warnings) console.warn(warning);
  write_outputs(session, problem, solution);
  Json object = Json::parse(summary_json(problem, solution));
  std::string text = summary_text(problem, solution);
  if (const std::string details = session.spec.has("details") ? details_text(problem, solution) : "";
      !details.empty())
    text += '\n' + details;
  if (solution.stopped)
    console.warn("stopped early: the result is the best so far, and its bounds hold but may be loose");
  object["seconds"] = console.seconds();
  console.result(object, text + closing_line(session));
  if (!solution.meets_max_ratio()) throw CheckFailed("the plan is above --max-ratio");
}

}  // namespace onetree::app
