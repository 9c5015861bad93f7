#include <nlohmann/json.hpp>

#include "session.hpp"

namespace onetree::app {
namespace {

void run_verify(Session& session) {
  const OpenedPlan plan = session.open_proof(session.arguments[1], session.arguments[2]);
  const Network& network = plan.problem.network();
  const Certificate& certificate = plan.certificate.value();
  const double upper = verify(network.graph, plan.tree, certificate, network.demand);
  Json object{{"upper", upper}, {"possible_terminals", nullptr}};
  if (certificate.terminals) object["possible_terminals"] = certificate.terminals->size();
  if (certificate.regret) object["regret_upper"] = certificate.regret->upper;
  if (!network.pipes.empty()) {
    require_carried_loads(plan.problem, plan.tree);
    object["priced_upper"] = priced_bound(plan.problem, upper);
  }
  session.console.result(object,
                         "The certificate holds.\n" + certificate_text(plan.problem, certificate, upper));
}

}  // namespace

Command verify_command() {
  using enum Option::Group;
  return {
      .name = "verify",
      .summary = "Check a certificate against its graph and tree, with the inputs of build",
      .examples =
          "  onetree verify town.graphml tree.csv tree.cert\n  onetree verify town.toml plan.gpkg plan.cert",
      .arguments = {graph_argument,
                    {"TREE", "A tree file, a layer, or a plain edge list with --root"},
                    {"CERTIFICATE", "The file that --certificate wrote"}},
      .first = "buildings source root demand existing",
      .groups = {input, root, streets, routes, laid, customers},
      .takes_choices_of_build = true,
      .run = run_verify};
}

}  // namespace onetree::app
