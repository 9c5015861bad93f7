#include "problem/prices.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "onetree/error.hpp"

namespace onetree {

PriceList::PriceList(std::span<const Pipe> pipes, double loss_price) {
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
  std::vector<std::uint32_t> by_price(pipes.size());
  std::iota(by_price.begin(), by_price.end(), 0U);
  std::ranges::stable_sort(by_price, {}, [&](std::uint32_t i) {
    return std::pair(pipes[i].price + loss_price * pipes[i].loss.value_or(0), pipes[i].capacity);
  });
  for (const std::uint32_t i : by_price) {
    if (!sizes_.empty() && pipes[i].capacity <= sizes_.back().capacity) continue;
    sizes_.push_back(pipes[i]);
    places_.push_back(i);
  }
}

PriceLists::PriceLists(std::span<const Pipe> pipes, bool minds_loss) {
  std::set<double> ties{0};
  for (const Pipe& cheap : minds_loss ? pipes : std::span<const Pipe>()) {
    for (const Pipe& dear : pipes) {
      const double saved = cheap.loss.value_or(0) - dear.loss.value_or(0);
      if (saved > 0 && dear.price > cheap.price) ties.insert((dear.price - cheap.price) / saved);
    }
  }
  for (auto tie = ties.begin(); tie != ties.end(); ++tie) {
    const double next = std::next(tie) == ties.end() ? *tie * 3 + 1 : *std::next(tie);
    PriceList list(pipes, minds_loss ? std::midpoint(*tie, next) : 0);
    if (!lists_.empty() && list.places() == lists_.back().places()) continue;
    if (!lists_.empty()) starts_.push_back(*tie);
    lists_.push_back(std::move(list));
  }
}

std::uint32_t PriceLists::place_for(double loss_price) const {
  return static_cast<std::uint32_t>(std::ranges::lower_bound(starts_, loss_price) - starts_.begin());
}

const Pipe* PriceList::pipe_for(double load) const {
  const Pipe& pipe = nearest_to(load);
  return load <= pipe.capacity * rounding ? &pipe : nullptr;
}

double PriceList::slope_at(double load) const {
  const Pipe* const pipe = &nearest_to(load);
  if (pipe == &sizes_.back()) return 0;
  return 2 * std::max(0.0, pipe[1].price - pipe->price) /
         (pipe[1].capacity - (pipe == sizes_.data() ? 0 : pipe[-1].capacity));
}

const Demand& require_loads(const std::optional<Demand>& demand) {
  if (!demand || demand->loads.size() != demand->vertices.size())
    throw InputError("pipes need loads: give --load, --load-column, or a column called load in the demand");
  return *demand;
}

}  // namespace onetree
