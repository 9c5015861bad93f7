#pragma once

#include <cmath>

#include "problem/prices.hpp"
#include "problem/terms.hpp"

namespace onetree {

/// How an edge's cost follows from the price of its pipe. Without pipes, all of it is `fixed`.
struct LineRate {
  /// Otherwise it needs no pipe, and carries any load.
  bool is_new = false;
  double fixed = 0;
  double per_price = 0;

  [[nodiscard]] LineRate times(double chance) const { return {is_new, chance * fixed, chance * per_price}; }
  [[nodiscard]] double cost_at(double price) const { return fixed + per_price * price; }
};

/// For an edge of the network with this weight. One that is laid is free here, whatever its size.
LineRate line_rate(const Problem& problem, EdgeId edge, double weight);

/// A problem's money and limits, for each customer and each edge. It holds for every tree from one root.
class Ledger {
 public:
  struct Entry {
    bool is_customer = false;
    bool is_signed = false;
    double chance = 0;
    /// Its present value, times the chance.
    double revenue = 0;
    double load = 0;
    /// Its own line is laid, so it counts as signed and brings nothing new.
    bool is_connected = false;
  };

  struct Line : LineRate {
    /// In metres on a street plan, and else in the graph's weights.
    double length = 0;
    /// The most design load that may pass, by its pipe or its plant.
    double capacity = HUGE_VAL;
    /// Such a line is laid only if one of those behind it signs, and the mains in any case.
    bool is_service = false;
    bool is_duct = false;
    /// What a line in the ground carries. The rate is then that of a second one, for the rest.
    double laid = 0;

    [[nodiscard]] bool is_free_for(double load) const {
      return laid > 0 && load <= laid * PriceList::rounding;
    }
    /// For the smallest load.
    [[nodiscard]] LineRate first_rate() const { return laid > 0 ? LineRate() : LineRate(*this); }
  };

  Ledger(Problem own_problem, Vertex own_root);

  [[nodiscard]] Line line(EdgeId edge, double weight) const;
  /// The root's own stands for the only source.
  [[nodiscard]] Line line_above(const Tree& tree, Vertex v) const;
  /// Of a metre for this design load, by the largest size if none carries it; 0 without pipes.
  [[nodiscard]] double price_for(double load) const { return prices ? prices->nearest_to(load).price : 0; }
  /// Whether the edge to this vertex is a service line for it alone.
  [[nodiscard]] bool is_own_line(Vertex v) const;
  /// The least part of a design load that is due to this customer's peak.
  [[nodiscard]] double least_load(Vertex v) const { return diversity * entries[v].load; }
  /// Those who may use a service line; none for a main.
  [[nodiscard]] std::vector<Vertex> customers_behind(EdgeId edge) const;
  /// A service line counts by the least of their chances.
  [[nodiscard]] LineRate least_rate(EdgeId edge, double weight) const;

  Problem problem;
  Vertex root;
  /// For each vertex.
  std::vector<Entry> entries;
  std::optional<PriceList> prices;
  /// These three are infinite where there is no limit. The capacity is that of all sources together.
  double budget;
  double capacity;
  double max_run;
  double diversity;
  /// Whether some customers' lines are laid at the sizes that all need.
  bool reserves;
  /// Of the customers who have not signed.
  double mean_chance = 1;

 private:
  /// For each edge that is a service line. It is empty without revenues.
  std::vector<std::optional<double>> least_chances_;
  /// For each edge, its laid capacity and the weight of a second line. They are empty without pipes.
  std::vector<double> laid_;
  std::vector<double> second_weights_;
};

}  // namespace onetree
