#include <cmath>
#include <nlohmann/json.hpp>

#include "onetree/report.hpp"
#include "problem/sites.hpp"
#include "problem/use.hpp"
#include "report/project_summary.hpp"

namespace onetree {
namespace {

using Json = nlohmann::ordered_json;

std::string dumped(const Json& object) { return object.dump(-1, ' ', false, Json::error_handler_t::replace); }

Json or_null(const std::optional<double>& number) { return number ? Json(*number) : Json(); }

Json bill_as_json(const Bill& bill) {
  Json object{{"priced_cost", bill.cost}, {"bill", Json::array()}};
  for (const auto& [size, price, length, cost, item] : bill.rows) {
    object["bill"].push_back({{"size", size}, {"price", price}, {"length", length}, {"cost", cost}});
    if (!item.empty()) object["bill"].back()["item"] = item;
  }
  if (bill.load > 0) object["load_per_metre"] = bill.load_per_metre();
  return object;
}

Json cabinet_figures(const Account& account) {
  return {{"count", account.cabinet_count()}, {"cost", account.outlay.cabinets}};
}

Json figures_of(const Tree& tree, const Evaluation* evaluation, const Account* account,
                const Problem& problem) {
  const std::optional<Demand>& demand = problem.network().demand;
  const bool has_pipes = !problem.pipes().empty();
  Json figures{{"weight", tree.weight()}};
  if (demand) {
    figures["served_weight"] = served_part(tree, *demand).weight();
    // A map layer leaves out the branches that serve no building, so a plan's weight does too.
    if (!problem.links().empty()) figures["weight"] = figures["served_weight"];
    if (!demand->probabilities.empty()) figures["expected_cost"] = expected_cost(tree, *demand);
    if (has_pipes || has_cabinets(problem)) figures["priced_cost"] = account->cost;
    if (has_cabinets(problem)) figures["cabinets"] = cabinet_figures(*account);
  }
  if (demand || problem.parts().reach) {
    const LongestRun run = account->longest_run;
    figures["longest_run"] = {{"length", run.length}, {"end", tree.name(run.end)}};
  }
  for (const auto& [limit, name] : {std::pair{Breach::Limit::pipe, "pipes"},
                                    {Breach::Limit::plant, "capacity"},
                                    {Breach::Limit::run, "max_run"},
                                    {Breach::Limit::cabinet, "cabinets"},
                                    {Breach::Limit::cabinet_run, "cabinet_run"}}) {
    if (account != nullptr && account->breach_of(limit) != nullptr) figures["broken_limits"].push_back(name);
  }
  figures["worst_case"] = nullptr;
  figures["typical"] = Json::array();
  if (evaluation == nullptr) return figures;
  const WorstCase& worst = evaluation->worst_case;
  figures["worst_case"] = {{"lower", worst.lower},
                           {"upper", worst.upper},
                           {"exact", worst.exact},
                           {"optimal", false},
                           {"unbounded", std::isinf(worst.lower)}};
  if (has_pipes && demand && std::isfinite(figures["priced_cost"].get<double>()))
    figures["worst_case"]["priced_upper"] = priced_bound(problem, worst.upper);
  if (const auto& regret = evaluation->regret)
    figures["regret"] = {{"lower", regret->lower}, {"upper", regret->upper}};
  for (const TypicalRatio& typical : evaluation->typical) {
    figures["typical"].push_back({{"terminals", typical.terminals}, {"ratio", typical.ratio}});
  }
  for (const TakeUpCost& row : evaluation->take_up) {
    figures["take_up"].push_back({{"spread", spread_name(row.spread)},
                                  {"percent", row.percent},
                                  {"terminals", row.terminals},
                                  {"sets", row.sets},
                                  {"cost", row.cost},
                                  {"hindsight", row.hindsight}});
    if (prices_each_set(problem))
      figures["take_up"].back().update({{"priced_cost", row.priced_cost}, {"laid_cost", row.laid_cost}});
  }
  return figures;
}

Json network_figures(const Problem& problem, const Tree& tree, const Account& account, bool is_part) {
  const bool has_loads = has_column(problem.customers(), &Customer::load);
  Json figures = has_bill(problem) ? bill_as_json(account.bill) : Json::object();
  if (has_loads) figures["design_load"] = account.design_load;
  if (has_cabinets(problem)) figures["cabinets"] = cabinet_figures(account);
  if (const auto homes = homes_of(problem, account, is_part)) {
    figures["homes"] = {{"passed", homes->passed},
                        {"connected", homes->connected},
                        {"cost_per_passed", or_null(homes->cost_per_passed)},
                        {"cost_per_connected", or_null(homes->cost_per_connected)}};
  }
  if (!problem.network().existing.empty())
    figures["connected"] = account.served.size() - account.new_customers;
  if (!problem.parts().laid.empty() && !problem.pipes().empty())
    figures["second_lines"] = {{"length", account.second_length}, {"cost", account.second_cost}};
  if (!problem.parts().ducts.empty()) figures["duct_length"] = account.duct_length;
  if (const auto energy = energy_of(problem, account, tree.root())) {
    figures["energy"] = {{"annual", energy->annual}, {"per_metre", energy->per_metre}, {"loss", nullptr}};
    if (energy->loss) figures["energy"]["loss"] = *energy->loss;
  }
  if (problem.parts().sources.empty()) return figures;
  for (const auto& [source, customers, weight, load, cost] : account.plants) {
    figures["sources"].push_back(
        {{"name", tree.name(source)}, {"served", customers}, {"served_weight", weight}});
    if (has_loads) figures["sources"].back()["design_load"] = load;
    if (has_plant_costs(problem)) figures["sources"].back()["cost"] = cost;
  }
  return figures;
}

Json appraisal_figures(const Appraisal& appraisal) {
  Json figures;
  for (const auto& [item, cost] : items_of(appraisal.costs))
    figures["costs"][std::string(item_name(item))] = cost;
  for (const CashYear& year : appraisal.cash_flow) {
    figures["cash_flow"].push_back(year.net());
    figures["cash_flow_items"].push_back(
        {{"invested", year.invested}, {"revenue", year.revenue}, {"running", year.running}});
  }
  figures["irr"] = or_null(appraisal.irr);
  figures["cost_per_kwh"] = or_null(appraisal.cost_per_kwh);
  figures["cost_per_building"] = or_null(appraisal.cost_per_building);
  return figures;
}

Json sensitivity_object(const Sensitivity& sensitivity) {
  Json object;
  for (const auto& [name, trials] : {std::pair{"take_up", &sensitivity.take_up},
                                     {"revenue", &sensitivity.revenue},
                                     {"cost", &sensitivity.cost}}) {
    for (const auto& [percent, profit] : *trials)
      object[name].push_back({{"percent", percent}, {"profit", profit}});
  }
  object["break_even"] = or_null(sensitivity.break_even);
  return object;
}

Json part_figures(const Problem& problem, const Tree& tree, const Account& part) {
  Json figures{{"buildings", part.new_customers},
               {"length", part.length},
               {"design_load", nullptr},
               {"energy", nullptr},
               {"bill", nullptr}};
  figures.update(network_figures(problem, tree, part, true));
  figures["expected_cost"] = part.expected_cost;
  figures["longest_run"] = {{"length", part.longest_run.length}, {"end", tree.name(part.longest_run.end)}};
  return figures;
}

Json project_figures(const Problem& problem, const Tree& tree) {
  const Network& network = problem.network();
  Json figures = Json::object();
  if (const auto& reach = problem.parts().reach) {
    figures["max_run"] = {{"limit", reach->max_run}, {"left_out", Json::array()}};
    for (const Vertex v : beyond_reach(problem)) figures["max_run"]["left_out"].push_back(tree.name(v));
  }
  if (!network.existing.empty()) figures["existing"] = {{"lines", network.existing.size()}};
  if (!network.existing.empty() && !problem.links().empty())
    figures["existing"]["length"] = existing_length(problem);
  if (const std::size_t count = signed_customers(problem, tree).size(); count > 0)
    figures["signed"] = {{"customers", count}, {"served_weight", first_phase_weight(problem, tree)}};
  return figures;
}

Json names_as_json(const Tree& tree, std::span<const Vertex> vertices) {
  Json names = Json::array();
  for (const Vertex v : vertices) names.push_back(tree.name(v));
  return names;
}

Json sites_object(const Solution& result, const Account& to_lay) {
  Json sites{{"opened", names_as_json(result.tree, to_lay.opened())},
             {"unused", Json::array()},
             {"alternative", nullptr}};
  for (const Account::Plant& plant : to_lay.plants) {
    if (plant.customers == 0) sites["unused"].push_back(result.tree.name(plant.source));
  }
  if (const auto& other = result.other_sites)
    sites["alternative"] = {{"opened", names_as_json(result.tree, other->sources)},
                            {"difference", other->difference}};
  return sites;
}

Json witness_object(const Witness& witness, const Tree& tree) {
  return {{"terminals", names_as_json(tree, witness.terminals)},
          {"tree_cost", witness.tree_cost},
          {"steiner_cost", witness.cheaper.weight()}};
}

Json summary_object(const Problem& problem, const Solution& result) {
  const Graph& graph = problem.graph();
  const Tree& tree = result.tree;
  Json object{{"vertices", graph.vertex_count()},
              {"edges", graph.edge_count()},
              {"tree_vertices", tree.preorder().size()},
              {"root", tree.name(tree.root())}};
  if (result.goal) object["goal"] = goal_name(*result.goal);
  const std::shared_ptr<const Accounts> accounts = accounts_of(problem, result);
  object.update(figures_of(tree, result.evaluation ? &*result.evaluation : nullptr,
                           accounts ? &accounts->whole : nullptr, problem));
  if (const auto& demand = problem.network().demand) {
    const std::size_t missed = left_out(problem, tree).size();
    object["buildings"] = {{"served", demand->vertices.size() + beyond_reach(problem).size() - missed},
                           {"left_out", missed},
                           {"flagged", flagged_lines(problem, tree).size()}};
  }
  if (accounts) object.update(network_figures(problem, tree, accounts->whole, false));
  object.update(project_figures(problem, tree));
  if (const auto& profit = result.profit) {
    object["profit"] = {{"lower", profit->lower},     {"upper", profit->upper.value_or(HUGE_VAL)},
                        {"optimal", profit->optimal}, {"customers", profit->customers.size()},
                        {"revenue", profit->revenue}, {"cost", profit->cost}};
    if (result.planned_sizes) object["as_planned"] = true;
    if (profit->payback_years) object["payback_years"] = *profit->payback_years;
    if (profit->break_even_factor) object["break_even_factor"] = *profit->break_even_factor;
  }
  if (accounts && accounts->part) {
    object["part"] = part_figures(problem, tree, *accounts->part);
    object["part"].update(appraisal_figures(accounts->appraisal));
    object["sensitivity"] = sensitivity_object(accounts->appraisal.sensitivity);
  }
  if (has_candidates(problem))
    object["sites"] = sites_object(result, accounts->part ? *accounts->part : accounts->whole);
  if (result.max_ratio)
    object["max_ratio"] = {{"limit", *result.max_ratio}, {"met", result.meets_max_ratio()}};
  if (const auto& cheaper = result.passed_over)
    object["passed_over"] = {{"saving", cheaper->saving}, {"upper", cheaper->upper}};
  for (std::size_t i = 0; i < result.baselines.size(); ++i) {
    const Baseline& baseline = result.baselines[i];
    Json& figures = object["baselines"][std::string(method_name(baseline.method))] = figures_of(
        baseline.tree, &baseline.evaluation, accounts ? &accounts->baselines[i] : nullptr, problem);
    if (baseline.has_loose_bound()) figures["worst_case"]["loose"] = true;
  }
  if (const auto& paper = result.paper) {
    object["paper"] = {{"family", family_name(paper->family)},
                       {"reason", paper->reason},
                       {"levels", paper->levels},
                       {"algorithm", algorithm_name(paper->algorithm)}};
    if (paper->gamma_condition)
      object["paper"]["gamma_condition"] = Json::parse(condition_json(*paper->gamma_condition));
    if (paper->ratio_bound)
      object["paper"].update({{"ratio_bound", *paper->ratio_bound}, {"trivial_bound", trivial_bound(tree)}});
  }
  if (result.evaluation) {
    object["worst_case"]["optimal"] = result.worst_case_is_optimal;
    object["witness"] = witness_object(result.evaluation->witness, tree);
    if (const auto& regret = result.evaluation->regret)
      object["regret_witness"] = witness_object(regret->witness, tree);
  }
  object["stopped"] = result.stopped;
  return object;
}

}  // namespace

std::string condition_json(const GammaCondition& condition) {
  const auto [gamma, needed, holds] = condition;
  return Json{{"gamma", gamma}, {"needed", needed}, {"holds", holds ? Json(*holds) : Json()}}.dump();
}

std::string summary_json(const Problem& problem, const Solution& result) {
  return dumped(summary_object(problem, result));
}

std::string bill_json(const Bill& bill) { return dumped(bill_as_json(bill)); }

}  // namespace onetree
