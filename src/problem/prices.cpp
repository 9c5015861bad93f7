#include "problem/prices.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "onetree/error.hpp"

namespace onetree {

PriceList::PriceList(std::span<const Pipe> pipes) {
  if (pipes.empty()) throw InputError("there are no pipes to choose from");
  for (const auto& [size, capacity, price] : pipes) {
    if (capacity > 0 && std::isfinite(capacity) && price >= 0 && std::isfinite(price)) continue;
    throw InputError(
        fmt::format("the pipe '{}' needs a capacity above 0 and a price of 0 or more, not {} and {}", size,
                    capacity, price));
  }
  std::vector<Pipe> by_price(pipes.begin(), pipes.end());
  std::ranges::stable_sort(by_price, {},
                           [](const Pipe& pipe) { return std::pair(pipe.price, pipe.capacity); });
  for (Pipe& pipe : by_price) {
    if (sizes_.empty() || pipe.capacity > sizes_.back().capacity) sizes_.push_back(std::move(pipe));
  }
}

const Pipe* PriceList::pipe_for(double load) const {
  const auto found =
      std::ranges::find_if(sizes_, [&](const Pipe& pipe) { return load <= pipe.capacity * rounding; });
  return found == sizes_.end() ? nullptr : &*found;
}

const Demand& require_loads(const std::optional<Demand>& demand) {
  if (!demand || demand->loads.size() != demand->vertices.size())
    throw InputError("pipes need loads: give --load, --load-column, or a column called load in the demand");
  return *demand;
}

std::vector<double> loads_by_vertex(Vertex vertex_count, std::span<const Customer> customers) {
  std::vector<double> load_of(vertex_count, -1);
  for (const Customer& customer : customers) load_of.at(customer.vertex) = customer.load.value_or(-1);
  return load_of;
}

std::vector<double> loads_through(const Tree& tree, std::span<const Vertex> customers,
                                  std::span<const double> load_of) {
  // A million loads of 0.1 must still sum to a capacity, within the price list's rounding.
  std::vector<long double> through(tree.vertex_count(), -1);
  for (const Vertex v : customers) {
    if (tree.contains(v)) through[v] = load_of[v];
  }
  const auto order = tree.preorder();
  for (std::size_t i = order.size(); i-- > 1;) {
    long double& above = through[tree.parent(order[i])];
    if (through[order[i]] >= 0) above = std::max(above, 0.0L) + through[order[i]];
  }
  return {through.begin(), through.end()};
}

}  // namespace onetree
