#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "onetree/io.hpp"
#include "onetree/text.hpp"
#include "paper_step.hpp"

namespace onetree::app {
namespace {

DanglingNet given_net(Session& session, const Network& network) {
  const Spec& spec = session.spec;
  const std::vector<Centre> centres = read_net(session.required("from"), network);
  return measuring_given(session, [&] {
    return measure_net(network.graph, centres, spec.number("delta"), spec.number("alpha"),
                       session.run_options(), spec.has("check"));
  });
}

void run_net(Session& session) {
  const bool is_given = session.spec.has("from");
  const auto delta = is_given ? std::nullopt : std::optional(parse_numbers(session.required("delta")).at(0));
  const Problem problem = load_for_step(session, "proven");
  const Network& network = problem.network();
  const PartitionOptions& options = problem.choices().partition;
  const DanglingNet result =
      delta ? net(network.graph, *delta, options, session.run_options()) : given_net(session, network);
  if (session.spec.has("check")) check_net(network.graph, result);
  if (const auto output = session.spec.text("output"))
    write_net(*output, result.centres, *network.graph.names());
  const auto promised_tau =
      options.constants == Constants::proven ? std::optional<double>(result.tau) : std::nullopt;
  print_step(
      session, result.choice,
      {{"centres", result.centres.size()},
       {"delta", result.delta},
       {"alpha", result.alpha},
       {"tau", result.tau},
       {"measured_covering", result.measured_covering},
       {"measured_tau", result.measured_tau}},
      fmt::format("Centres: {}. One is near a vertex if it is within delta / alpha = {:.6g} / {:.6g} of "
                  "the nearest.\n",
                  result.centres.size(), result.delta, result.alpha) +
          promise_heading() + promise_row("distance to a centre (delta)", delta, result.measured_covering) +
          promise_row("near centres (tau)", promised_tau, static_cast<double>(result.measured_tau)));
}

}  // namespace

Command net_command() {
  return paper_step(
      {.name = "net",
       .summary = "Make or measure a dangling net: a step of the paper's construction",
       .examples = "  onetree net graph.txt --delta 20 -o net.csv\n"
                   "  onetree net graph.txt --delta 20 --family doubling --dimension 2 --check\n"
                   "  onetree net graph.txt --from mine.csv --delta 20 --check",
       .first = "delta family constants from alpha check output",
       .run = run_net},
      "vertex,weight for the centres");
}

}  // namespace onetree::app
