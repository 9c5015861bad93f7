#pragma once

#include <algorithm>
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

/// A cost at its present value. Only what is invested counts against a budget.
struct Charge {
  double invested = 0;
  /// Loss and upkeep.
  double running = 0;

  [[nodiscard]] double total() const { return invested + running; }
  /// `factor` is 1 and the price of a budget.
  [[nodiscard]] double weighed(double factor) const { return factor * invested + running; }
};

/// Two straight lines in the pipe's price, which lie below the parts of a line's charge.
struct LeastRate {
  LineRate invested;
  LineRate running;
};

/// For an edge of the network with this weight. One that is laid is free here, whatever its size.
LineRate line_rate(const Problem& problem, EdgeId edge, double weight);

/// A problem's money and limits, for each customer and each edge. It holds for every tree from one root.
class Ledger {
 public:
  struct Entry {
    bool is_customer = false;
    bool is_signed = false;
    /// That any of its homes signs, and so needs its line.
    double chance = 0;
    /// Its present value, times the share.
    double revenue = 0;
    double load = 0;
    /// Its own line is laid, so it counts as signed and brings nothing new.
    bool is_connected = false;
    /// What its connection costs: as it is paid, and at its present value times the share.
    double connection = 0;
    double cost = 0;
    /// That one given home signs.
    double share = chance;

    [[nodiscard]] double gain() const { return revenue - cost; }
    /// One who brings a loss is served only if signed.
    [[nodiscard]] bool is_wanted() const { return is_customer && (gain() >= 0 || is_signed); }
  };

  struct Line : LineRate {
    /// In metres on a street plan, and else in the graph's weights.
    double length = 0;
    /// The most design load that may pass, by its pipe or its plant.
    double capacity = HUGE_VAL;
    /// Such a line is laid only if one of those behind it signs, and the mains in any case.
    bool is_service = false;
    bool is_duct = false;
    bool is_plant = false;
    /// Its place in `lists`.
    std::uint32_t list = 0;
    /// What a plant costs for each unit of design load.
    double per_load = 0;
    /// The present value of a loss of 1 W a metre.
    double per_loss = 0;
    /// What a line in the ground carries. The rate is then that of a second one, for the rest.
    double laid = 0;

    [[nodiscard]] bool is_free_for(double load) const {
      return laid > 0 && load <= laid * PriceList::rounding;
    }
    /// For the smallest load.
    [[nodiscard]] LineRate first_rate() const { return laid > 0 ? LineRate() : LineRate(*this); }
  };

  /// One way to build a line, for a design load up to its capacity.
  struct Offer {
    double capacity;
    Charge charge;
    /// For each unit of that load, beyond `least_load_charge`.
    Charge per_load = {};
  };

  Ledger(Problem own_problem, Vertex own_root);

  [[nodiscard]] Line line(EdgeId edge, double weight) const;
  /// The root's own stands for the only source.
  [[nodiscard]] Line line_above(const Tree& tree, Vertex v) const;
  /// Of a metre for this design load, by the largest size if none carries it; 0 without pipes.
  [[nodiscard]] double price_for(double load) const { return prices ? prices->nearest_to(load).price : 0; }
  /// Of a line that costs this much to lay, and loses so many W a metre.
  [[nodiscard]] Charge charge(const Line& line, double cost, double loss) const {
    const Charge& of_one = of_one_[line.is_service ? 1 : 0];
    return {of_one.invested * cost, of_one.running * cost + line.per_loss * loss};
  }
  /// Whether it leads to a customer, even where there is no revenue and so no chance to count it by.
  [[nodiscard]] bool is_service(EdgeId edge) const { return !least_chances_.empty() && least_chances_[edge]; }
  /// Whether the edge to this vertex is a service line for it alone.
  [[nodiscard]] bool is_own_line(Vertex v) const;
  /// The least part of a design load that is due to this customer's peak.
  [[nodiscard]] double least_load(Vertex v) const { return diversity * entries[v].load; }
  /// Those who may use a service line; none for a main.
  [[nodiscard]] std::vector<Vertex> customers_behind(EdgeId edge) const;
  [[nodiscard]] LeastRate least_rate(const Line& line, double chance) const;
  /// A service line counts by the least of their chances.
  [[nodiscard]] LeastRate least_rate(EdgeId edge, double weight) const;
  /// Whoever uses the edge, it costs at least one of these. A service line counts by the least of their
  /// chances, unless one is given.
  [[nodiscard]] std::vector<Offer> offers(EdgeId edge, std::optional<double> chance = {}) const;
  /// What every network pays for the only source, and for each unit of design load at the cheapest.
  [[nodiscard]] Charge root_charge() const;
  [[nodiscard]] Charge least_load_charge() const;
  [[nodiscard]] bool has_unequal_plant_rates() const {
    return std::ranges::any_of(plants,
                               [&](const PlantCost& plant) { return plant.rate != plants.front().rate; });
  }

  /// The same if these sources are built in any case, so that their fixed costs have left the budget.
  [[nodiscard]] Ledger having_paid(std::span<const Vertex> sources) const;
  /// The same if all customers must be served, and bring nothing.
  [[nodiscard]] Ledger serving_all() const;
  /// Gives each customer's entry this chance, unless it has signed.
  void set_chance(const Customer& customer, double chance);

  Problem problem;
  Vertex root;
  /// For each vertex.
  std::vector<Entry> entries;
  /// By their prices alone, and as the lines choose among them.
  std::optional<PriceList> prices;
  PriceLists lists;
  /// For each source, or the only one.
  std::vector<PlantCost> plants;
  /// What `having_paid` took out of those, with its upkeep.
  double paid = 0;
  /// What every network pays for each unit of design load, beside the plants' rates.
  double cabinet_rate = 0;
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
  void make_plant(Line& line, std::size_t source) const;

  /// For a main and for a service line: the charge of a cost of 1, and of 1 W that is lost.
  std::array<Charge, 2> of_one_;
  std::array<double, 2> of_a_watt_{};
  Discount of_customers_;
  /// Each size loses at least `fixed`, and `per_price` for each unit of its price.
  LineRate least_loss_;
  /// For each edge that is a service line. It is empty without revenues and a bill.
  std::vector<std::optional<double>> least_chances_;
  /// For each edge, its laid capacity and the weight of a second line. They are empty without pipes.
  std::vector<double> laid_;
  std::vector<double> second_weights_;
};

}  // namespace onetree
