#pragma once

#include <optional>
#include <string>
#include <vector>

#include "onetree/appraisal.hpp"
#include "onetree/problem.hpp"
#include "onetree/report.hpp"
#include "onetree/text.hpp"

// Solving a problem, and all that can be said or written of a tree for it. Where a function of the same name
// takes a Plan, that one's comment holds for both.
namespace onetree {

using Solution = BuildResult;

/// Both throw InputError, naming the place, if the tree breaks a limit on pipes, plants or runs. With
/// revenues only those who are served are held to the limits, and a warning tells of the rest.
Solution solve(const Problem& problem, const RunOptions& run = {});
Solution evaluate(const Problem& problem, Tree tree, const RunOptions& run = {});

/// A line of a stored plan, by the names of its ends, so that it holds under other figures too.
struct PlannedLine {
  std::string parent;
  std::string child;
  /// Each text is empty if it has no such thing.
  std::string size;
  std::string feeder_size;
  /// Whether the customer at its end is served, and that one's cabinet: its name, its vertex and its size.
  bool serves = false;
  std::string cabinet;
  std::string cabinet_at;
  std::string cabinet_size;
};
using PlannedLines = std::vector<PlannedLine>;
/// What a stored plan decided beside its tree, as far as that is to be kept.
struct StoredDesign {
  /// The whole plan, for its cabinets. It is empty if there are none.
  PlannedLines plan;
  /// The part that pays, or without revenues the whole plan.
  std::optional<PlannedLines> part;
};
StoredDesign stored_design(const Problem& problem, const Solution& solution, bool keeps_part);
/// As `evaluate`, with the stored cabinets. With a part, the profit is that of its customers at its sizes. It
/// may be a loss, and a limit that they break is a warning. That needs revenues, and catalogues that have the
/// sizes.
Solution evaluate_stored(const Problem& problem, Tree tree, const StoredDesign& design,
                         const RunOptions& run = {});

/// What a Steiner tree is to join: the root first, if there is one, and then the given terminals, or else
/// those of terminals_to_join. It is empty if there are none of the second.
std::vector<Vertex> terminals_with_root(const Problem& problem, std::optional<std::vector<Vertex>> given);

/// What prize_steiner is to be given.
struct SteinerTask {
  std::vector<Vertex> terminals;
  std::vector<Prize> prizes;
  std::vector<std::string> warnings;
};
/// The file's terminals and prizes, unless either is given. The root, if there is one, is the first terminal.
SteinerTask steiner_task(const Problem& problem, std::optional<std::vector<Vertex>> terminals,
                         std::optional<std::vector<Prize>> prizes = {});

/// The answer on one screen, and then the rest, as `--details` adds it.
std::string summary_text(const Problem& problem, const Solution& solution);
std::string details_text(const Problem& problem, const Solution& solution);
std::string summary_json(const Problem& problem, const Solution& solution);
std::string report_html(const Problem& problem, const Solution& solution, const ReportOptions& options = {},
                        const RunOptions& run = {});
std::string certificate_text(const Problem& problem, const Certificate& certificate, double upper);
/// The same, but without a bound in money if no size carries some line of the tree.
std::string certificate_text(const Problem& problem, const Tree& tree, const Certificate& certificate,
                             double upper);
std::string profit_bound_text(const Problem& problem, double upper);
std::string bill_text(const Problem& problem, const Bill& bill);
/// "16,553,210 EUR".
std::string money_text(const Problem& problem, double amount);
/// "34.1 km". A bound takes the rounding with which it holds as printed.
std::string weight_text(const Problem& problem, double weight, std::optional<Rounding> rounding = {});
std::string terminals_text(const Problem& problem, std::size_t count);
/// "1.52 to 1.54", rounded so that both hold.
std::string worst_case_text(const WorstCase& worst_case);

/// The most that any network from this root can earn, as the certificate proves it for the problem's revenues
/// and terms. Absent unless both speak of profit. Throws CheckFailed if that is above what it claims, unless
/// the claim counted each shared service line by the chances of all who may use it, as earlier releases did.
std::optional<double> verify_profit(const Problem& problem, Vertex root, const Certificate& certificate);
/// The customers of the tree's part that earns most. Throws InputError without revenues.
std::vector<Vertex> paying_customers(const Problem& problem, const Tree& tree);

LongestRun longest_run(const Problem& problem, const Tree& tree);
std::vector<Vertex> left_out(const Problem& problem, const Tree& tree);
/// A warning of the signed customers whom the tree does not reach, if there are any.
std::optional<std::string> signed_left_out(const Problem& problem, const Tree& tree);
/// For each vertex of the tree, the source that feeds it.
std::vector<Vertex> sources_above(const Problem& problem, const Tree& tree);

/// Where the sources are candidates, the problem with only those that the tree opens. Its graph is the one
/// that the worst case speaks of, and so the one for `verify`.
Problem with_opened_sources(const Problem& problem, const Tree& tree);

/// A service line with a flag, and the building or source that it leads to.
struct FlaggedLine {
  Vertex end;
  EdgeId edge;
  Link::Flag flag;
};
/// Those that the tree needs.
std::vector<FlaggedLine> flagged_lines(const Problem& problem, const Tree& tree);

/// What the source must be sized for if all connect; of several, the sum. Throws InputError without loads.
double design_load(const Problem& problem, const Tree& tree);
/// Whether there are pipes, or costs beside those of lines.
bool has_bill(const Problem& problem);
Bill bill_of(const Problem& problem, const Tree& tree);
/// The same for a whole plan, in which the lines that no size carries have a row at an infinite price.
Bill bill_of(const Problem& problem, const Solution& solution);
/// The bill's cost, or infinity if some line carries too much.
double priced_cost(const Problem& problem, const Tree& tree);
/// From a bound on the weights, one on the priced cost of every set against any other tree, with both sized
/// for the set. Infinite if none is proven.
double priced_bound(const Problem& problem, double upper);
void require_carried_loads(const Problem& problem, const Tree& tree);

/// In kWh a year, if all whom the tree reaches connect.
struct Energy {
  double annual = 0;
  /// The linear heat density: `annual` over the length of all lines in use, laid ones too.
  double per_metre = 0;
  /// Of the new lines. Absent unless the pipes have a loss.
  std::optional<double> loss;
};
/// Absent unless the customers have an energy.
std::optional<Energy> energy_of(const Problem& problem, const Tree& tree);

/// The part that pays, as a network in its own right. The figures are those if all of it signs.
struct Part {
  std::size_t buildings = 0;
  /// Of its new lines.
  double length = 0;
  /// These need loads, energies and pipes.
  std::optional<double> design_load;
  std::optional<Energy> energy;
  std::optional<Bill> bill;
  /// Here each customer counts by its chance.
  Appraisal appraisal = {};
};
/// A cabinet with what it serves.
struct ServingArea {
  std::string name;
  Vertex vertex;
  Pipe size;
  std::vector<Vertex> customers;
  /// Its design load, what it draws from the source, and the way to its farthest customer.
  double load;
  double draw;
  double reach;
  /// The cabinet, and its area's trench and distribution cables. Feeders and connections are not in it.
  Bill bill;
};
/// Those of the whole plan, or of the part that pays.
std::vector<ServingArea> serving_areas(const Problem& problem, const Solution& solution, bool of_part);
/// For each vertex, what the line above it can carry: in the part that pays if there is one, and else in the
/// plan.
std::vector<std::optional<double>> capacities_of(const Problem& problem, const Solution& solution);
/// Those in the tree whose own line is in the ground. They count as signed, and their revenue is not new.
std::vector<Vertex> connected_customers(const Problem& problem, const Tree& tree);
/// These three throw InputError without revenues. The last writes any format of `write_plan`.
Part part_of(const Problem& problem, const Solution& solution);
Layer part_layer(const Problem& problem, const Solution& solution);
void write_part(const std::string& path, const Problem& problem, const Solution& solution);

/// With a solution, the layer marks the part that it chose. For a tree alone, that part is found first.
Layer tree_layer(const Problem& problem, const Solution& solution);
Layer tree_layer(const Problem& problem, const Tree& tree);
std::string tree_svg(const Problem& problem, const Tree& tree);
void require_layer_fits(const std::string& path, const Problem& problem, Vertex root,
                        const std::optional<Demand>& demand);
void write_plan(const std::string& path, const Problem& problem, const Solution& solution);
void write_plan(const std::string& path, const Problem& problem, const Tree& tree);
/// A row for each customer, as CSV or as a layer of points. The first throws what the second would, before a
/// search.
void require_customers_fit(const std::string& path, const Problem& problem);
void write_customers(const std::string& path, const Problem& problem, const Solution& solution);
/// Those rows, without their places. features.hpp has the type.
struct FeatureTable;
FeatureTable customer_table(const Problem& problem, const Solution& solution);
/// As write_customers, for the cabinets of the network to lay, which is the part that pays if there is one.
void require_cabinets_fit(const std::string& path, const Problem& problem);
void write_cabinets(const std::string& path, const Problem& problem, const Solution& solution);
void write_left_out(const std::string& path, const Problem& problem, const Tree& tree);
void write_gaps(const std::string& path, const Problem& problem);

}  // namespace onetree
