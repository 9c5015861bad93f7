#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "onetree/gis.hpp"

// What a real project adds to a graph: several sources, lines in the ground, signed customers, loads and
// pipes. docs/projects.md has the rules. Each function throws InputError for what it cannot use. Those that
// take a Plan or a Network are the older way; new programs give the same as options of a Spec.
namespace onetree {

/// Makes these the roots. Several hang at no cost from one new vertex, which is then the network's root.
void set_sources(Plan& plan, std::span<const Vertex> sources);
/// Marks these edges as laid, so that they cost nothing.
void add_existing(Plan& plan, std::span<const EdgeId> edges);
/// The same for the edges that a tree's file, an edge list or a layer of onetree's names.
void add_existing(Plan& plan, const std::string& path);
/// As add_existing, for a plan that may lack some of the file's lines. Those get a warning.
void add_existing_where_known(Plan& plan, const std::string& path);
/// The tree with a weight of 0 on the lines that are laid.
Tree without_laid_costs(const Network& network, const Tree& tree);

/// Replaces the network's demand. Its customers keep their loads, unless it has its own, and stay signed.
void set_demand(Network& network, Demand demand);

/// The file's terminals, or else all of the demand that the root, or the main network, reaches.
std::vector<Vertex> terminals_to_join(const Network& network, std::optional<Vertex> root);

/// These two make every vertex a possible terminal if there is no demand.
void set_signed(Network& network, std::span<const Vertex> customers);
void set_load(Network& network, double load_of_each);

/// Rows `size, capacity, price`.
std::vector<Pipe> read_pipes(const std::filesystem::path& path);
/// The demand must have loads by then.
void set_pipes(Network& network, std::vector<Pipe> pipes);

/// The new lines of one size, or another item. Its length times its price is its cost.
struct BillRow {
  std::string size;
  double price = 0;
  /// In metres on a street plan, and else in the graph's weights.
  double length = 0;
  double cost = 0;
  /// Empty in a bill of nothing but pipes at their prices. Otherwise "mains", "service_lines", "connections",
  /// "plants", "loss" or "upkeep". For the last four, `size` names what `length` counts.
  std::string item = {};
};

struct Bill {
  /// By their items, and then cheapest first.
  std::vector<BillRow> rows;
  /// Of the lines.
  double length = 0;
  /// What is invested, which leaves out loss and upkeep.
  double cost = 0;
  /// Of the customers that need a new line.
  double load = 0;

  [[nodiscard]] double load_per_metre() const { return length > 0 ? load / length : 0; }
};

/// Sizes the lines that the plan's demand needs, from the network's pipes. This is by capacity alone, not by
/// hydraulics. Throws InputError, naming the line, for a load that no size carries.
Bill bill_of(const Plan& plan, const Tree& tree);
/// That error alone. It does nothing without pipes.
void require_carried_loads(const Plan& plan, const Tree& tree);
void write_bill(const std::filesystem::path& path, const Bill& bill);

/// A tree that is proven to cost at most `upper` times the best on every set also costs at most this many
/// times any other tree when both are sized and priced. It holds if the tree carries the whole demand.
double priced_bound(double upper, const Demand& demand, std::span<const Pipe> pipes);

/// A tree that was made elsewhere, as a spanning tree of a plan's graph.
struct MatchedTree {
  Tree tree;
  /// What could not be matched, and what had to be added.
  std::vector<std::string> warnings;
};

/// From a tree's file or any layer of lines, which count where they lie within `tolerance` metres of a
/// street.
MatchedTree match_tree(const std::string& path, const Plan& plan, Vertex root,
                       double tolerance = JoinOptions().tolerance);

}  // namespace onetree
