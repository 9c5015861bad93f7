#include "report/project_summary.hpp"

#include <fmt/format.h>

#include "io/text/words.hpp"
#include "problem/use.hpp"

namespace onetree {

std::vector<SourceShare> source_shares(const Network& network, const Tree& tree) {
  std::vector<SourceShare> shares;
  if (network.sources.empty()) return shares;
  const std::vector<Vertex> below = terminals_below(tree, network.demand);
  std::vector<double> weight_fed(tree.vertex_count());
  const std::vector<Vertex> source_of = sources_above(network, tree);
  for (const Vertex v : tree.preorder())
    weight_fed[source_of[v]] += below[v] > 0 ? tree.links()[v].weight : 0;
  for (const Vertex source : network.sources)
    shares.push_back({source, source_of[source] == source ? below[source] : 0, weight_fed[source]});
  return shares;
}

double first_phase_weight(const Network& network, const Tree& tree) {
  return served_part(tree, {network.demand.value_or(Demand()).signed_up}).weight();
}

double existing_length(const Plan& plan) {
  double length = 0;
  for (const EdgeId edge : plan.network.existing)
    length += plan.pieces.empty() ? 0 : plan.pieces[edge].length;
  return length;
}

std::vector<std::string> project_remarks(const Plan& plan, const Tree& tree) {
  const Network& network = plan.network;
  const Wording words(plan);
  std::vector<std::string> remarks;
  if (!network.existing.empty()) {
    remarks.push_back(fmt::format("All costs and ratios are of new spending, beside the {} laid already.",
                                  plan.pieces.empty() ? counted(network.existing.size(), "edge", "edges")
                                                      : words.length(existing_length(plan))));
  }
  constexpr std::size_t most_named = 8;
  std::vector<std::string> served;
  for (const SourceShare& share : source_shares(network, tree)) {
    if (served.size() == most_named) served.emplace_back("...");
    if (served.size() > most_named) break;
    served.push_back(fmt::format("{} serves {}", shown(tree.name(share.source)),
                                 words.counted(static_cast<double>(share.customers))));
  }
  if (!served.empty()) remarks.push_back(fmt::format("Of the sources, {}.", fmt::join(served, ", ")));
  if (network.demand && !network.demand->signed_up.empty()) {
    remarks.push_back(fmt::format("The first phase, for the {} that signed, takes {}.",
                                  words.counted(static_cast<double>(network.demand->signed_up.size())),
                                  words.amount(first_phase_weight(network, tree))));
  }
  return remarks;
}

TextTable bill_table(const Bill& bill, const Wording& words) {
  TextTable table{{{"Size", "Length", "Price", "Cost"}}, {}};
  for (const auto& [size, price, length, cost] : bill.rows)
    table.rows.push_back({size, words.length(length), fmt::format("{:.6g}", price), money_text(cost)});
  table.rows.push_back({"In all", words.length(bill.length), "", money_text(bill.cost)});
  if (bill.load > 0) {
    table.notes.push_back(fmt::format("The new lines serve a load of {:.6g}, which is {:.3g} {}.", bill.load,
                                      bill.load_per_metre(), words.per_length()));
  }
  table.notes.emplace_back("Lines are sized by capacity alone. This is no hydraulic calculation.");
  return table;
}

}  // namespace onetree
