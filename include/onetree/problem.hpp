#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "onetree/build.hpp"
#include "onetree/gis.hpp"

// The thing that onetree solves. `load` in spec.hpp makes one, and solution.hpp works on it.
namespace onetree {

/// Somebody who may connect.
struct Customer {
  Vertex vertex;
  /// That they connect, independently of the others.
  std::optional<double> probability;
  /// What they draw, in the unit of the pipes' capacities.
  std::optional<double> load;
  bool is_signed = false;
  /// What they bring, net of running costs, in the unit of the costs: once, or in each of the `years`.
  std::optional<double> revenue;
  /// What they use in a year, in kWh.
  std::optional<double> energy;
  /// Paid once if they sign, as for a house station. A fee or a grant is negative.
  std::optional<double> connection_cost;
  /// Each signs on its own, at the `probability`. The amounts above are those of all of them together.
  std::optional<double> homes;
};

/// A number that either every customer has, or none. Whatever reads, checks or carries over such numbers
/// goes by this list.
struct CustomerColumn {
  /// Its heading in a demand file. The option NAME-column finds it among the buildings' columns, and
  /// the option NAME gives one number for all or an expression.
  std::string_view name;
  std::optional<double> Customer::*field;
  /// It may be written as "35%", and a building's column of this name counts unasked.
  bool is_probability = false;
  bool may_be_negative = false;
};

inline constexpr std::array customer_columns{
    CustomerColumn{"probability", &Customer::probability, true},
    CustomerColumn{"load", &Customer::load},
    CustomerColumn{"revenue", &Customer::revenue, false, true},
    CustomerColumn{"energy", &Customer::energy},
    CustomerColumn{"connection-cost", &Customer::connection_cost, false, true},
    CustomerColumn{"homes", &Customer::homes},
};

/// A plant, or another place that feeds the network.
struct Source {
  Vertex vertex;
  /// In the unit of the loads.
  std::optional<double> capacity;
};

/// What a source costs if it is used: once, and for each unit of its design load.
struct PlantCost {
  double fixed = 0;
  double rate = 0;
};

/// Cabinets stand in the street between a source and its customers, as splitters or substations do.
struct Cabinets {
  /// Their catalogue, with the price of a whole one. Without it, there are none.
  std::vector<Pipe> sizes;
  /// Each draws its load over this from the source, rounded up.
  std::optional<double> split;
  /// How far a customer may lie from its cabinet, along the plan.
  std::optional<double> run;
  /// That of the capacities, as in Headings.
  std::string heading;
};

/// The terms on which revenues and costs are compared.
struct Finance {
  /// If given, a revenue comes at the end of each of so many years.
  std::optional<double> years;
  /// In percent a year.
  std::optional<double> interest;
  /// The most that the part that pays may cost.
  std::optional<double> budget;
  /// Only a label.
  std::string currency;
  /// Whether the part that pays is laid at the whole plan's sizes, and pays for that.
  bool reserve = false;
  /// Each year: for each kWh that the new pipes lose, and in percent of what the new lines and plants cost.
  std::optional<double> loss_cost;
  std::optional<double> upkeep;
  /// An equal share of the customers connects at the start of each of so many years.
  std::optional<double> ramp;
};

/// How far a customer may lie from its source, along the plan.
struct Reach {
  /// In metres on a street plan, and else in the graph's weights.
  double max_run = 0;
  /// Those whom even the shortest route from `root` does not reach within it. They are no customers.
  std::vector<Customer> beyond = {};
  std::optional<Vertex> root = {};
};

/// What an edge of a street plan is on the ground.
struct Link {
  /// A `gap` was closed by snapping, and a `service` line leads to a building or a source. A `source` is no
  /// line, but joins the root to one of several sources. A `duct` is in the ground, but has no cable yet. An
  /// `edge` is none of these.
  enum class Kind { edge, street, gap, service, existing, source, duct };
  /// Why a service line needs a second look.
  enum class Flag { none, blocked, too_long };

  Kind kind = Kind::edge;
  /// Made from its geometry, so it is the same in every run.
  std::string id;
  /// The street that it lies on or leads to: its place in the layer, and its id.
  std::size_t street_index = 0;
  std::string street;
  /// In true metres.
  double length = 0;
  Flag flag = Flag::none;
};

/// The words that a layer has for them.
std::string_view kind_name(Link::Kind kind);
std::string_view flag_name(Link::Flag flag);

/// What a metre of new line costs: its street's rate times its pipe's price, or the two added.
enum class PipePrices { multiply, add };

/// A line in the ground that has a size. What it cannot carry needs a second line beside it.
struct LaidLine {
  EdgeId edge;
  /// That of the second line.
  double weight;
  LaidSize size;
};

/// The inputs' headings that say in which units a problem's numbers are. Each may be empty.
struct Headings {
  /// Of the loads, and of the pipes' and the plants' capacities.
  std::string loads;
  std::string pipes;
  std::string plants;
  /// Of the revenues, if it says that they recur.
  std::string recurring_revenue;
  /// The first that names a currency, and the multiple of that in which money is counted.
  std::string money;
  double money_unit = 1;
  /// In a unit of load; 0 if that is no power.
  double kilowatts = 1;
  /// Of the plants' rates, while those are still for a kW.
  std::string plant_rates;
};

/// What there is to plan with.
struct ProblemParts {
  /// The graph, its places and the pipes. A Problem fills in its `demand` from the customers, for the
  /// functions that take one.
  Network network;
  /// If absent, every vertex may connect.
  std::optional<std::vector<Customer>> customers;
  /// Empty unless there are several.
  std::vector<Source> sources;
  /// One for each edge of a street plan, and else empty.
  std::vector<Link> links;
  /// These three are only drawn, and are as in Plan.
  std::vector<std::vector<Line>> outlines;
  std::vector<Obstacle> obstacles;
  std::vector<Gap> gaps;
  /// Of the loads and all capacities, in small letters; empty if no heading names one.
  std::string load_unit;
  PipePrices pipe_prices = PipePrices::multiply;
  /// Of the root, where it is the only source.
  std::optional<double> capacity;
  Finance finance;
  /// n customers whose peak loads sum to S are sized for S (diversity + (1 - diversity) / n), but never for
  /// less than one of them, or than a line further out.
  double diversity = 1;
  /// Without links, a weight is a length too. Once lines are laid, these are the first edges' weights before.
  std::vector<double> lengths;
  std::optional<Reach> reach;
  Headings headings;
  /// Those of the network's `existing` edges that have a size. Of several for one edge, the largest holds.
  std::vector<LaidLine> laid;
  /// The edges whose trench is free and whose pipe is not, in rising order. They weigh 0.
  std::vector<EdgeId> ducts;
  /// For each source, or the only one, how many plants stand there. It may be empty if all are single.
  std::vector<unsigned> plant_counts;
  /// For each source, or the only one. Unless it is empty, the sources are only candidates.
  std::vector<PlantCost> plant_costs;
  /// Whether the customers' loads were not given, and are their homes.
  bool loads_are_homes = false;
  Cabinets cabinets;
};

/// What to plan for, and how. The fields that BuildOptions has too mean the same.
struct Choices {
  /// By default the network's, else its first terminal, else a central vertex.
  std::optional<Vertex> root;
  Method method = Method::automatic;
  Preset preset = Preset::standard;
  bool bounds = true;
  PartitionOptions partition;
  Goal goal = Goal::automatic;
  std::optional<TakeUp> take_up;
  std::vector<std::vector<Vertex>> scenarios;
  std::optional<double> max_ratio;
  std::optional<Tree> compare;
  /// What had to be assumed to fit a stored tree or a drawing to the graph.
  std::vector<std::string> warnings;
};

/// It is checked when it is made, and never changes. Copies share the parts, so they are cheap.
class Problem {
 public:
  /// These three throw InputError for what cannot be used.
  explicit Problem(ProblemParts parts);
  explicit Problem(Plan plan);
  [[nodiscard]] Problem with(Choices choices) const;

  [[nodiscard]] const ProblemParts& parts() const { return *parts_; }
  [[nodiscard]] const Choices& choices() const { return *choices_; }
  [[nodiscard]] const Network& network() const { return parts_->network; }
  [[nodiscard]] const Graph& graph() const { return network().graph; }
  /// Empty if none are listed.
  [[nodiscard]] std::span<const Customer> customers() const;
  [[nodiscard]] std::span<const Link> links() const { return parts_->links; }
  [[nodiscard]] std::span<const Pipe> pipes() const { return network().pipes; }

  /// The chosen root, or else the default one, which may take a search of the graph.
  [[nodiscard]] Vertex root() const;
  /// The network's, and then the choices'.
  [[nodiscard]] std::vector<std::string> warnings() const;
  /// For the functions that take one.
  [[nodiscard]] Plan plan() const;

 private:
  std::shared_ptr<const ProblemParts> parts_;
  std::shared_ptr<const Choices> choices_;
};

}  // namespace onetree
