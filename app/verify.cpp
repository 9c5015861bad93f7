#include <cmath>
#include <nlohmann/json.hpp>

#include "session.hpp"

namespace onetree::app {
namespace {

void run_verify(Session& session) {
  const OpenedPlan plan = session.open_proof(session.arguments[1], session.arguments[2]);
  const Network& network = plan.problem.network();
  const Certificate& certificate = plan.certificate.value();
  const double upper =
      verify(with_opened_sources(plan.problem, plan.tree).graph(), plan.tree, certificate, network.demand);
  Json object{{"upper", upper}, {"possible_terminals", nullptr}};
  if (certificate.terminals) object["possible_terminals"] = certificate.terminals->size();
  if (certificate.regret) object["regret_upper"] = certificate.regret->upper;
  if (!plan.problem.parts().cabinets.sizes.empty()) {
    if (!network.pipes.empty()) object["priced_upper"] = priced_bound(plan.problem, upper);
  } else if (!network.pipes.empty()) {
    // With a revenue, only those who are served are held to the pipes.
    if (!certificate.profit) require_carried_loads(plan.problem, plan.tree);
    const bool is_carried = std::isfinite(priced_cost(plan.problem, plan.tree));
    object["priced_upper"] = is_carried ? priced_bound(plan.problem, upper) : HUGE_VAL;
  }
  std::string text =
      "The certificate holds.\n" + certificate_text(plan.problem, plan.tree, certificate, upper);
  if (const auto profit = verify_profit(plan.problem, plan.tree.root(), certificate)) {
    object["profit_upper"] = *profit;
    if (*profit > certificate.profit.value().upper) {
      session.console.warn(
          "an earlier onetree counted shared service lines too high in this certificate, so it proves a "
          "higher limit on profit than it claims; evaluate --certificate makes a new one");
    }
    text += profit_bound_text(plan.problem, *profit) + '\n';
  } else if (certificate.profit) {
    session.console.warn(
        "the certificate also bounds the profit, which was not checked; give the --revenue that it was made "
        "with");
  }
  session.console.result(object, text);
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
      .more = "take-up",
      .groups = {input, root, streets, routes, laid, customers, money},
      .takes_choices_of_build = true,
      .run = run_verify};
}

}  // namespace onetree::app
