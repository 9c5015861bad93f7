#include "archive.hpp"

namespace onetree::python {

void Archive::copy(void* data, std::size_t size) {
  if (size == 0) return;
  if (!reading_) {
    bytes_.append(static_cast<const char*>(data), size);
    return;
  }
  if (size > source_.size()) throw InputError("the pickle is cut short");
  std::memcpy(data, source_.data(), size);
  source_.remove_prefix(size);
}

std::size_t Archive::count(std::size_t size) {
  transfer(size);
  if (reading_ && size > source_.size()) throw InputError("the pickle is cut short");
  return size;
}

void Archive::transfer(std::string& text) {
  const std::size_t size = count(text.size());
  if (reading_) text.resize(size);
  copy(text.data(), size);
}

void Archive::transfer(std::shared_ptr<const Names>& names) {
  bool as_before = names == last_names_;
  transfer(as_before);
  if (!as_before) {
    Vertex size = reading_ ? 0 : names->size();
    Vertex numbered = 0;
    while (numbered < size && (*names)[numbered] == std::to_string(numbered + 1)) ++numbered;
    (*this)(size, numbered);
    Names read = Names::numbered(numbered);
    for (Vertex v = numbered; v < size; ++v) {
      std::string name = reading_ ? "" : (*names)[v];
      transfer(name);
      if (reading_) read.intern(name);
    }
    last_names_ = reading_ ? std::make_shared<const Names>(std::move(read)) : names;
  }
  if (reading_) names = last_names_;
}

// The result that holds them transfers `laid_cost`.
void Archive::transfer(std::vector<TakeUpCost>& rows) {
  rows.resize(count(rows.size()));
  for (TakeUpCost& row : rows) copy(&row, offsetof(TakeUpCost, laid_cost));
}

// The problem that holds them transfers the columns after `energy`.
void Archive::transfer(std::vector<Customer>& customers) {
  customers.resize(count(customers.size()));
  for (Customer& customer : customers) copy(&customer, offsetof(Customer, connection_cost));
}

void Archive::transfer_later_columns(std::span<Customer> customers) {
  for (const CustomerColumn& column : std::span(customer_columns).subspan(4)) {
    if (reading_ && source_.empty()) return;
    for (Customer& customer : customers) transfer(customer.*column.field);
  }
}

void Archive::transfer(Tree& tree) {
  Vertex root = tree.root();
  transfer(root);
  if (root == no_vertex) return;
  std::vector<Tree::Link> links(tree.links().begin(), tree.links().end());
  std::shared_ptr<const Names> names = tree.names();
  (*this)(links, names);
  if (reading_) tree = Tree(root, std::move(links), names);
}

void Archive::transfer(Demand& demand) {
  // The plan that holds it transfers the last two.
  auto& [vertices, probabilities, loads, signed_up] = demand;
  (*this)(vertices, probabilities);
}

void Archive::transfer(Network& network) {
  auto& [graph, edges, coordinates, geographic, shapes, labels, root, terminals, demand, format,
         weight_source, notices, warnings, crs, sources, existing, pipes, built_with, credit, prizes] =
      network;
  std::shared_ptr<const Names> names = graph.names();
  (*this)(names, edges, coordinates, geographic, shapes, labels, root, terminals, demand, format,
          weight_source, notices, warnings);
  if (reading_) graph = Graph(*names, edges);
}

void Archive::transfer(Piece& piece) {
  // The plan that holds it transfers `flag`.
  auto& [id, kind, street_index, street, length, flag] = piece;
  (*this)(id, kind, street_index, street, length);
}

void Archive::transfer(Pipe& pipe) {
  // The problem that holds it transfers the last two.
  auto& [size, capacity, price, diameter, loss] = pipe;
  (*this)(size, capacity, price);
}

void Archive::transfer(Obstacle& obstacle) {
  auto& [shape, kind] = obstacle;
  (*this)(shape, kind);
}

void Archive::transfer(Plan& plan) {
  auto& [network, pieces, outlines, crs, obstacles, gaps] = plan;
  (*this)(network, pieces, outlines, crs);
  // The two are the same here, so only the plan's is transferred.
  if (reading_) network.crs = crs;
  // The oldest pickles end here.
  if (reading_ && source_.empty()) return;
  (*this)(obstacles, gaps);
  for (Piece& piece : pieces) transfer(piece.flag);
  (*this)(network.sources, network.existing, network.pipes);
  if (network.demand) (*this)(network.demand->loads, network.demand->signed_up);
}

void Archive::transfer(Decomposition& decomposition) {
  auto& [bags, edges] = decomposition;
  (*this)(bags, edges);
}

void Archive::transfer(Choices& choices) {
  auto& [root, method, preset, bounds, partition, goal, take_up, scenarios, max_ratio, compare, warnings] =
      choices;
  // The problem transfers the last two.
  auto& [family, constants, decomposition, dimension, gamma, hierarchy, algorithm, hierarchy_name] =
      partition;
  (*this)(root, method, preset, bounds, family, constants, decomposition, dimension, gamma, hierarchy, goal,
          take_up, scenarios, max_ratio, compare, warnings);
}

void Archive::transfer(Reach& reach) {
  auto& [max_run, beyond, root] = reach;
  (*this)(max_run, beyond, root);
}

void Archive::transfer(Headings& headings) {
  // The last is empty in a problem.
  auto& [loads, pipes, plants, recurring_revenue, money, money_unit, kilowatts, plant_rates] = headings;
  (*this)(loads, pipes, plants, recurring_revenue, money, money_unit, kilowatts);
}

void Archive::transfer(LaidLine& line) {
  auto& [edge, weight, size] = line;
  auto& [capacity, heading, name] = size;
  (*this)(edge, weight, capacity, heading, name);
}

// Older pickles hold a plan, and end after it.
void Archive::transfer(Problem& problem) {
  Plan plan = problem.plan();
  transfer(plan);
  if (reading_) problem = Problem(std::move(plan));
  if (reading_ && source_.empty()) return;
  std::optional<std::vector<Customer>> customers = problem.parts().customers;
  Choices choices = problem.choices();
  std::string built_with = problem.network().built_with;
  PipePrices pipe_prices = problem.parts().pipe_prices;
  std::vector<Role> roles = problem.graph().roles();
  (*this)(customers, choices, built_with, pipe_prices);
  std::vector<Source> sources = problem.parts().sources;
  std::optional<double> capacity = problem.parts().capacity;
  Finance finance = problem.parts().finance;
  auto& [years, interest, budget, currency, reserve, loss_cost, upkeep, ramp] = finance;
  std::vector<double> lengths = problem.parts().lengths;
  std::optional<Reach> reach = problem.parts().reach;
  double diversity = problem.parts().diversity;
  std::string load_unit = problem.parts().load_unit;
  (*this)(roles, sources, capacity, years, interest, budget, currency, diversity, load_unit, lengths, reach);
  std::vector<Pipe> pipes = problem.network().pipes;
  for (Pipe& pipe : pipes) (*this)(pipe.diameter, pipe.loss);
  if (!reading_ || !source_.empty()) transfer(reserve);
  Headings headings = problem.parts().headings;
  if (reading_) headings.loads = load_unit;
  std::vector<LaidLine> laid = problem.parts().laid;
  std::vector<EdgeId> ducts = problem.parts().ducts;
  std::vector<unsigned> plant_counts = problem.parts().plant_counts;
  std::string credit = problem.network().credit;
  if (!reading_ || !source_.empty()) (*this)(headings, laid, ducts, plant_counts, credit);
  std::vector<PlantCost> plant_costs = problem.parts().plant_costs;
  Cabinets cabinets = problem.parts().cabinets;
  bool loads_are_homes = problem.parts().loads_are_homes;
  if (!reading_ || !source_.empty()) (*this)(loss_cost, upkeep, ramp, plant_costs, loads_are_homes, cabinets);
  if (customers) transfer_later_columns(*customers);
  if (reach) transfer_later_columns(reach->beyond);
  std::vector<Prize> prizes = problem.network().prizes;
  if (!reading_ || !source_.empty()) transfer(prizes);
  if (!reading_ || !source_.empty()) (*this)(choices.partition.algorithm, choices.partition.hierarchy_name);
  if (!reading_) return;
  ProblemParts parts = problem.parts();
  parts.network.credit = std::move(credit);
  parts.network.prizes = std::move(prizes);
  parts.headings = std::move(headings);
  parts.plant_costs = std::move(plant_costs);
  parts.loads_are_homes = loads_are_homes;
  parts.cabinets = std::move(cabinets);
  parts.laid = std::move(laid);
  parts.ducts = std::move(ducts);
  parts.plant_counts = std::move(plant_counts);
  parts.customers = std::move(customers);
  parts.pipe_prices = pipe_prices;
  parts.sources = std::move(sources);
  parts.capacity = capacity;
  parts.finance = finance;
  parts.diversity = diversity;
  parts.reach = std::move(reach);
  parts.lengths = std::move(lengths);
  parts.network.pipes = std::move(pipes);
  parts.load_unit = std::move(load_unit);
  if (!roles.empty())
    parts.network.graph = Graph(*problem.graph().names(), parts.network.edges, std::move(roles));
  parts.network.built_with = std::move(built_with);
  problem = Problem(std::move(parts)).with(std::move(choices));
}

void Archive::transfer(Certificate::Chain& chain) {
  auto& [top, bottom, potentials] = chain;
  (*this)(top, bottom, potentials);
}

void Archive::transfer(Certificate& certificate) {
  // The result that holds it transfers the last three.
  auto& [upper, terminals, chains, regret, built_with, profit] = certificate;
  (*this)(upper, terminals, chains);
}

void Archive::transfer(Certificate::Regret& regret) {
  auto& [upper, chains, shortfalls] = regret;
  (*this)(upper, chains, shortfalls);
}

void Archive::transfer(Certificate::Profit::Group& group) {
  auto& [customers, parts, potentials] = group;
  (*this)(customers, parts, potentials);
}

void Archive::transfer(Certificate::Profit& proof) {
  // The result that holds it transfers the last.
  auto& [upper, budget_price, capacity_price, pipe_slope, groups, load_groups] = proof;
  (*this)(upper, budget_price, capacity_price, pipe_slope, groups);
}

void Archive::transfer(Profit& profit) {
  // The result that holds it transfers the last.
  auto& [lower, upper, customers, revenue, cost, payback_years, break_even_factor, optimal] = profit;
  (*this)(lower, upper, customers, revenue, cost, payback_years, break_even_factor);
}

void Archive::transfer(Cabinets& cabinets) {
  auto& [sizes, split, run, heading] = cabinets;
  (*this)(sizes, split, run, heading);
}

void Archive::transfer(ServingAreas::Cabinet& cabinet) {
  auto& [name, vertex, size] = cabinet;
  (*this)(name, vertex, size);
}

void Archive::transfer(ServingAreas& areas) {
  auto& [cabinets, cabinet_of, feeder_sizes] = areas;
  (*this)(cabinets, cabinet_of, feeder_sizes);
}

void Archive::transfer(OtherSites& other) {
  auto& [sources, difference] = other;
  (*this)(sources, difference);
}

void Archive::transfer(Regret& regret) {
  auto& [lower, upper, witness] = regret;
  (*this)(lower, upper, witness);
}

void Archive::transfer(Witness& witness) {
  auto& [terminals, cheaper, tree_cost] = witness;
  (*this)(terminals, cheaper, tree_cost);
}

void Archive::transfer(Evaluation& evaluation) {
  // The result that holds it transfers the last two.
  auto& [worst_case, witness, certificate, typical, stopped, take_up, regret] = evaluation;
  (*this)(worst_case, witness, certificate, typical, stopped);
}

void Archive::transfer(Baseline& baseline) {
  auto& [method, tree, evaluation] = baseline;
  (*this)(method, tree, evaluation);
}

void Archive::transfer(GammaCondition& condition) {
  auto& [gamma, needed, holds] = condition;
  (*this)(gamma, needed, holds);
}

void Archive::transfer(PaperSummary& summary) {
  // The result that holds it transfers the last two.
  auto& [family, reason, levels, ratio_bound, broken_premises, gamma_condition, algorithm] = summary;
  (*this)(family, reason, levels, ratio_bound, broken_premises);
}

void Archive::transfer(BuildResult& result) {
  auto& [tree, evaluation, baselines, paper, stopped, warnings, goal, take_up, max_ratio, passed_over,
         is_optimal, profit, accounts, other_sites, planned_sizes, areas, part_areas] = result;
  (*this)(tree, evaluation, baselines, paper, stopped, warnings);
  // The oldest pickles end here.
  if (reading_ && source_.empty()) return;
  (*this)(goal, take_up, max_ratio, passed_over);
  if (evaluation) transfer(evaluation->take_up);
  for (Baseline& baseline : baselines) transfer(baseline.evaluation.take_up);
  if (reading_ && source_.empty()) return;
  if (evaluation) (*this)(evaluation->regret, evaluation->certificate.regret);
  for (Baseline& baseline : baselines) transfer(baseline.evaluation.regret);
  (*this)(is_optimal);
  if (reading_ && source_.empty()) {
    // Rows in money that lack the cost as laid would be shown as costing nothing.
    if (evaluation && !evaluation->take_up.empty() && evaluation->take_up.back().priced_cost > 0)
      evaluation->take_up.clear();
    return;
  }
  transfer(profit);
  if (paper) transfer(paper->gamma_condition);
  if (evaluation) {
    (*this)(evaluation->certificate.built_with, evaluation->certificate.profit);
    for (TakeUpCost& row : evaluation->take_up) transfer(row.laid_cost);
    for (Baseline& baseline : baselines) {
      for (TakeUpCost& row : baseline.evaluation.take_up) transfer(row.laid_cost);
    }
  }
  if (reading_ && source_.empty()) return;
  (*this)(other_sites, planned_sizes, areas, part_areas);
  if (reading_ && source_.empty()) return;
  if (profit) transfer(profit->optimal);
  if (profit && evaluation && evaluation->certificate.profit)
    transfer(evaluation->certificate.profit->load_groups);
  if (paper && (!reading_ || !source_.empty())) transfer(paper->algorithm);
}

}  // namespace onetree::python
