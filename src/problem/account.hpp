#pragma once

#include <memory>

#include "onetree/solution.hpp"
#include "problem/books.hpp"

// The only definition of what a network costs, and of whether it keeps to its limits.
namespace onetree {

/// A limit that is broken at a vertex, or by the line above it.
struct Breach {
  /// `size` is that of a line which keeps a stored one.
  enum class Limit { pipe, plant, run, budget, size, cabinet, cabinet_run };
  Limit limit;
  Vertex vertex;
  double amount;
  double allowed;
};

/// Those that a network passes, and those of them that are expected to sign.
struct Homes {
  double passed;
  double connected;
  std::optional<double> cost_per_passed;
  std::optional<double> cost_per_connected;
};

/// All that follows from a tree and from who is served. Its costs and bill are those if all of them sign.
struct Account {
  /// The edge above a vertex.
  struct Line {
    std::uint32_t customers = 0;
    /// Its place in `sizes`. It has none without pipes, or if what is laid suffices.
    std::optional<std::uint32_t> size;
    /// The sum of the peaks, and what it must carry.
    double load = 0;
    double design_load = 0;
    double length = 0;
    double cost = 0;
    /// That it is laid.
    double chance = 0;
    /// Of this line together with all that it feeds.
    double energy = 0;
    double branch_length = 0;
    /// What lies in the ground carries this, if that is known. A `size` is then that of a second line.
    double laid = 0;
    /// Of the customer at its end, if that one is served and new.
    std::optional<double> connection;

    [[nodiscard]] double density() const { return branch_length > 0 ? energy / branch_length : 0; }
  };
  /// With cabinets, what else the edge above a vertex has. Its `size` and design load are the distribution
  /// cable's.
  struct Trench {
    Cables cables;
    std::optional<std::uint32_t> feeder_size;
    /// That of the customer at its end, and the way to that one through it.
    std::uint32_t cabinet = no_vertex;
    double run = 0;
  };
  struct Plant {
    Vertex source;
    std::size_t customers = 0;
    double weight = 0;
    double design_load = 0;
    double cost = 0;
  };
  /// Before discounting, with each customer and service line by its chance.
  struct Outlay {
    /// These two of the mains, and of the service lines.
    std::array<double, 2> lines{};
    std::array<double, 2> watts{};
    double connections = 0;
    double plants = 0;
    /// These two in a year, of the new customers.
    double revenue = 0;
    double energy = 0;
    double homes = 0;
    double cabinets = 0;
    double customers = 0;
  };

  [[nodiscard]] const Pipe* pipe(Vertex v) const { return lines[v].size ? &sizes[*lines[v].size] : nullptr; }
  [[nodiscard]] const Pipe* feeder(Vertex v) const {
    return !trenches.empty() && trenches[v].feeder_size ? &sizes[*trenches[v].feeder_size] : nullptr;
  }
  [[nodiscard]] bool is_used(Vertex v) const {
    return lines[v].customers > 0 || (!trenches.empty() && trenches[v].cables.is_laid());
  }
  /// That of the customer at the vertex, or null.
  [[nodiscard]] const Cabinet* cabinet_of(Vertex v) const {
    return !trenches.empty() && trenches[v].cabinet != no_vertex ? &cabinets[trenches[v].cabinet] : nullptr;
  }
  [[nodiscard]] std::size_t cabinet_count() const;
  /// What the line above the vertex can carry, if that is known.
  [[nodiscard]] std::optional<double> capacity(Vertex v) const;
  [[nodiscard]] std::vector<std::optional<double>> capacities() const;
  /// The sources that serve somebody.
  [[nodiscard]] std::vector<Vertex> opened() const;
  /// The first of its kind, or null.
  [[nodiscard]] const Breach* breach_of(Breach::Limit limit) const;
  [[nodiscard]] double profit() const { return revenue - expected_cost; }
  /// The ranking of all candidates with revenues: by broken limits, and then by profit.
  [[nodiscard]] bool beats(const Account& other) const {
    return breaches.empty() && (!other.breaches.empty() || profit() > other.profit());
  }

  std::vector<Vertex> served;
  /// How many of those are not connected yet.
  std::size_t new_customers = 0;
  /// Of those.
  double homes = 0;
  /// For each vertex.
  std::vector<Line> lines;
  /// These two are empty without cabinets.
  std::vector<Trench> trenches;
  std::vector<Cabinet> cabinets;
  /// The catalogue, and then one called `overloaded`, at an infinite price.
  std::vector<Pipe> sizes;
  /// The root, or each of several sources.
  std::vector<Plant> plants;
  /// Of the new lines.
  double length = 0;
  /// Of those of them that run in ducts, and of those beside lines in the ground.
  double duct_length = 0;
  double second_length = 0;
  double second_cost = 0;
  /// What is invested in lines, connections and plants.
  double cost = 0;
  /// These two are present values, with each customer by its chance. Loss and upkeep come off the revenue.
  double expected_cost = 0;
  double revenue = 0;
  Outlay outlay;
  /// The sum of the peaks, and that of the plants' design loads.
  double load = 0;
  double design_load = 0;
  LongestRun longest_run{};
  Bill bill;
  std::vector<Breach> breaches;
};

inline constexpr std::string_view overloaded_size = "overloaded";

/// With cabinets, the books must have the cables for these customers.
Account account(const Books& books, const Tree& tree, const Books::Served& served);
/// For all customers whom the tree reaches. Cabinets are placed unless their areas are given.
Account account(const Ledger& ledger, const Tree& tree, const std::optional<ServingAreas>& areas = {});
Account account(const Problem& problem, const Tree& tree);

/// Absent unless the customers have an energy.
std::optional<Energy> energy_of(const Problem& problem, const Account& account, Vertex root);
/// Absent unless the customers have homes. A part's cost is its expected one.
std::optional<Homes> homes_of(const Problem& problem, const Account& account, bool is_part);
/// "the source 'a' must carry 9, but ...", with the names of this tree.
std::string breach_text(const Problem& problem, const Tree& tree, const Breach& breach);
/// Throws InputError, naming the line, for a load that no size carries.
void require_carried_loads(const Problem& problem, const Tree& tree, const Account& account);

}  // namespace onetree
