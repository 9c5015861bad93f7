// A Plan is the released form of a problem's parts. Each function here converts, and calls its namesake.
#include "gis/join/join.hpp"
#include "onetree/output.hpp"
#include "onetree/stored.hpp"
#include "problem/changes.hpp"
#include "problem/prices.hpp"
#include "problem/use.hpp"
#include "project/named_edges.hpp"

namespace onetree {
namespace {

ProblemParts parts_of_plan(Plan plan) {
  ProblemParts parts = parts_of(std::move(plan.network));
  if (!plan.crs.empty()) parts.network.crs = plan.crs;
  for (Piece& piece : plan.pieces) {
    parts.links.push_back({kind_named(piece.kind), std::move(piece.id), piece.street_index,
                           std::move(piece.street), piece.length, flag_named(piece.flag)});
  }
  parts.outlines = std::move(plan.outlines);
  parts.obstacles = std::move(plan.obstacles);
  parts.gaps = std::move(plan.gaps);
  return parts;
}

/// The network's pipes stand aside meanwhile, as the loads that they need may be set after them.
template <class Change>
void change_plan(Plan& plan, Change change) {
  ProblemParts parts = parts_of_plan(plan);
  parts.network.pipes.clear();
  change(parts);
  Plan changed = Problem(std::move(parts)).plan();
  changed.network.pipes = std::move(plan.network.pipes);
  changed.network.crs = std::move(plan.network.crs);
  changed.crs = std::move(plan.crs);
  plan = std::move(changed);
}

template <class Change>
void change_network(Network& network, Change change) {
  Plan plan{network};
  change_plan(plan, change);
  network = std::move(plan.network);
}

}  // namespace

Problem::Problem(Plan plan) : Problem(parts_of_plan(std::move(plan))) {}

Plan Problem::plan() const {
  Plan plan{network(), {}, parts().outlines, network().crs, parts().obstacles, parts().gaps};
  for (const Link& link : links()) {
    plan.pieces.push_back({link.id, std::string(kind_name(link.kind)), link.street_index, link.street,
                           link.length, std::string(flag_name(link.flag))});
  }
  return plan;
}

Plan join_streets(const Site& site, const JoinOptions& options) {
  ProblemParts parts = join_site(site, options);
  for (std::size_t i = 0; i < site.buildings.size(); ++i) {
    (*parts.customers)[i].probability = site.buildings[i].probability;
    (*parts.customers)[i].load = site.buildings[i].load;
  }
  if (parts.customers) require_valid_customers(*parts.network.graph.names(), *parts.customers, "building");
  return Problem(std::move(parts)).plan();
}

void set_sources(Plan& plan, std::span<const Vertex> sources) {
  change_plan(plan, [&](ProblemParts& parts) { set_sources(parts, sources); });
}
void add_existing(Plan& plan, std::span<const EdgeId> edges) {
  change_plan(plan, [&](ProblemParts& parts) { add_existing(parts, edges); });
}
void add_existing(Plan& plan, const std::string& path) {
  change_plan(plan, [&](ProblemParts& parts) { add_laid_file(parts, Link::Kind::existing, path, false); });
}
void add_existing_where_known(Plan& plan, const std::string& path) {
  change_plan(plan, [&](ProblemParts& parts) { add_laid_file(parts, Link::Kind::existing, path, true); });
}
void set_demand(Network& network, Demand demand) {  // NOLINT: it was released so.
  change_network(network, [&](ProblemParts& parts) {
    set_customers(parts, customers_of(*network.graph.names(), demand));
  });
}
void set_signed(Network& network, std::span<const Vertex> customers) {
  std::vector<Vertex> as_given(customers.begin(), customers.end());
  change_network(network, [&](ProblemParts& parts) { set_signed(parts, as_given); });
  network.demand->signed_up = std::move(as_given);
}
void set_load(Network& network, double load_of_each) {
  change_network(network, [&](ProblemParts& parts) {
    set_for_all(parts, {"load", &Customer::load}, load_of_each);
  });
}
void set_pipes(Network& network, std::vector<Pipe> pipes) {
  require_loads(network.demand);
  const PriceList checked(pipes);
  network.pipes = std::move(pipes);
}

MatchedTree match_tree(const std::string& path, const Plan& plan, Vertex root, double tolerance) {
  return match_file(path, Problem(plan), root, tolerance);
}
PlanParts::PlanParts(const Plan& plan, const Tree& tree, std::optional<Layer> layer, bool only_new)
    : PlanParts(Problem(plan), tree, std::move(layer), only_new) {}

LongestRun longest_run(const Plan& plan, const Tree& tree) { return longest_run(Problem(plan), tree); }
std::vector<Vertex> left_out(const Plan& plan, const Tree& tree) { return left_out(Problem(plan), tree); }
Layer tree_layer(const Plan& plan, const Tree& tree) { return tree_layer(Problem(plan), tree); }
Bill bill_of(const Plan& plan, const Tree& tree) { return bill_of(Problem(plan), tree); }
void require_carried_loads(const Plan& plan, const Tree& tree) { require_carried_loads(Problem(plan), tree); }

std::string summary_text(const Plan& plan, const BuildResult& result) {
  return summary_text(Problem(plan), result);
}
std::string summary_json(const Plan& plan, const BuildResult& result) {
  return summary_json(Problem(plan), result);
}
std::string bill_text(const Plan& plan, const Bill& bill) { return bill_text(Problem(plan), bill); }
std::string certificate_text(const Plan& plan, const Certificate& certificate, double upper) {
  return certificate_text(Problem(plan), certificate, upper);
}
std::string terminals_text(const Plan& plan, std::size_t count) {
  return terminals_text(Problem(plan), count);
}
std::string report_html(const Plan& plan, const BuildResult& result, const ReportOptions& options,
                        const RunOptions& run) {
  return report_html(Problem(plan), result, options, run);
}
std::string tree_svg(const Plan& plan, const Tree& tree) { return tree_svg(Problem(plan), tree); }

void require_layer_fits(const std::string& path, const Plan& plan, Vertex root,
                        const std::optional<Demand>& demand) {
  require_layer_fits(path, Problem(plan), root, demand);
}
void write_plan(const std::string& path, const Plan& plan, const Tree& tree) {
  write_plan(path, Problem(plan), tree);
}
void write_left_out(const std::string& path, const Plan& plan, const Tree& tree) {
  write_left_out(path, Problem(plan), tree);
}
void write_gaps(const std::string& path, const Plan& plan) { write_gaps(path, Problem(plan)); }

}  // namespace onetree
