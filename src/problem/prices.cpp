#include "problem/prices.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "onetree/error.hpp"

namespace onetree {

PriceList::PriceList(std::span<const Pipe> pipes) {
  if (pipes.empty()) throw InputError("there are no pipes to choose from");
  for (const auto& [size, capacity, price, diameter, loss] : pipes) {
    if (!std::isfinite(diameter.value_or(0) + loss.value_or(0)) || diameter.value_or(0) < 0 ||
        loss.value_or(0) < 0)
      throw InputError(fmt::format("the pipe '{}' needs a diameter and a loss of 0 or more", size));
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
  const Pipe& pipe = nearest_to(load);
  return load <= pipe.capacity * rounding ? &pipe : nullptr;
}

double PriceList::slope_at(double load) const {
  const Pipe* const pipe = &nearest_to(load);
  if (pipe == &sizes_.back()) return 0;
  return 2 * (pipe[1].price - pipe->price) /
         (pipe[1].capacity - (pipe == sizes_.data() ? 0 : pipe[-1].capacity));
}

const Demand& require_loads(const std::optional<Demand>& demand) {
  if (!demand || demand->loads.size() != demand->vertices.size())
    throw InputError("pipes need loads: give --load, --load-column, or a column called load in the demand");
  return *demand;
}

}  // namespace onetree
