#include "onetree/problem.hpp"

#include <fmt/format.h>

#include <cmath>

#include "graph/validate.hpp"
#include "onetree/error.hpp"
#include "onetree/io.hpp"
#include "problem/changes.hpp"
#include "problem/ledger.hpp"
#include "problem/prices.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

// In the order of the enums.
constexpr std::array<std::string_view, 7> kind_names{"edge",     "street", "gap", "service",
                                                     "existing", "source", "duct"};
constexpr std::array<std::string_view, 3> flag_names{"", "blocked", "long"};

template <class Enum>
Enum named_in(std::span<const std::string_view> names, std::string_view name) {
  return static_cast<Enum>((std::ranges::find(names, name) - names.begin()) % std::ssize(names));
}

void require_valid_choices(const Network& network, const Choices& choices) {
  const Names& names = *network.graph.names();
  if (choices.root) require_vertex(names.size(), *choices.root, "root");
  if (choices.method == Method::compared) throw InputError("'compared' is no method to build by");
  if (choices.compare && !choices.bounds) throw InputError("a tree cannot be compared without the bounds");
  if (choices.compare) require_spanning_tree(network.graph, *choices.compare);
  if (choices.take_up) require_valid_take_up(*choices.take_up);
  const std::vector<bool> possible =
      choices.scenarios.empty() ? std::vector<bool>() : possible_terminals(names, network.demand);
  for (std::size_t i = 0; i < choices.scenarios.size(); ++i) {
    for (const Vertex v : choices.scenarios[i]) {
      require_vertex(names.size(), v, "scenario's vertex");
      if (!possible[v])
        throw InputError(fmt::format("scenario {} names {}, which is not in the demand", i + 1, names[v]));
    }
  }
  if (!choices.max_ratio) return;
  if (!(*choices.max_ratio >= 1) || std::isinf(*choices.max_ratio)) {
    throw InputError(
        fmt::format("the largest ratio must be a number of at least 1, not {}", *choices.max_ratio));
  }
  if (!choices.bounds) throw InputError("a largest ratio cannot be kept without the bounds");
}

}  // namespace

std::string_view kind_name(Link::Kind kind) { return kind_names.at(static_cast<std::size_t>(kind)); }
std::string_view flag_name(Link::Flag flag) { return flag_names.at(static_cast<std::size_t>(flag)); }
Link::Kind kind_named(std::string_view name) { return named_in<Link::Kind>(kind_names, name); }
Link::Flag flag_named(std::string_view name) { return named_in<Link::Flag>(flag_names, name); }

void require_valid_customers(const Names& names, std::span<const Customer> customers, std::string_view noun) {
  for (const Customer& customer : customers) {
    require_vertex(names.size(), customer.vertex, "demand's vertex");
    for (const auto& [name, field, is_probability, may_be_negative] : customer_columns) {
      const std::optional<double>& value = customer.*field;
      if (value.has_value() != has_column(customers, field)) {
        throw InputError(fmt::format("of the customers {} and {}, only one has a {}",
                                     names[customers.front().vertex], names[customer.vertex], name));
      }
      if (!value ||
          ((*value >= 0 || may_be_negative) && std::isfinite(*value) && !(is_probability && *value > 1)))
        continue;
      throw InputError(
          fmt::format("{} {} has {}{} {}, which is not a number{}", noun, names[customer.vertex],
                      is_probability && noun == "vertex" ? "" : "the ", name, *value,
                      is_probability ? " from 0 to 1" : (may_be_negative ? "" : " of 0 or more")));
    }
  }
  require_valid_demand(names, demand_of(customers));
}

Problem::Problem(ProblemParts parts) : choices_(std::make_shared<const Choices>()) {
  Network& network = parts.network;
  network.demand.reset();
  if (parts.customers) {
    require_valid_customers(*network.graph.names(), *parts.customers);
    network.demand = demand_of(*parts.customers);
  }
  if (!network.pipes.empty()) {
    require_loads(network.demand);
    const PriceList checked(network.pipes);
  }
  for (const auto& [edge, weight, size] : parts.laid) {
    if (!is_existing(network, edge) || !(weight >= 0) || !(size.capacity.value_or(1) > 0))
      throw InputError(fmt::format("edge {} has a size, so it must be laid, and carry more than 0", edge));
  }
  require_valid_terms(parts);
  parts_ = std::make_shared<const ProblemParts>(std::move(parts));
}

Problem Problem::with(Choices choices) const {
  require_valid_choices(network(), choices);
  Problem changed = *this;
  changed.choices_ = std::make_shared<const Choices>(std::move(choices));
  return changed;
}

std::span<const Customer> Problem::customers() const {
  return parts_->customers ? std::span(*parts_->customers) : std::span<const Customer>();
}

Vertex Problem::root() const { return choices_->root ? *choices_->root : choose_root(network()).vertex; }

std::vector<std::string> Problem::warnings() const {
  std::vector<std::string> all = network().warnings;
  all.insert(all.end(), choices_->warnings.begin(), choices_->warnings.end());
  return all;
}

}  // namespace onetree
