#include "bounds/verify.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include <boost/multiprecision/cpp_int.hpp>
#include "bounds/rounding.hpp"
#include "onetree/error.hpp"
#include "onetree/evaluate.hpp"
#include "support/brute_force.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {

TEST(Verify, RejectsEachKindOfTampering) {
  const Graph grid = unit_grid(6);
  Random random(3);
  const Tree tree = random_spanning_tree(random, grid, 0);
  const Certificate honest = evaluate(grid, tree).certificate;
  ASSERT_EQ(verify(grid, tree, honest), honest.upper);
  const auto set_at_bottom = [](double value) {
    return [value](Certificate& c) { c.chains[0].potentials.push_back({c.chains[0].bottom, value}); };
  };
  const std::vector<std::function<void(Certificate&)>> tamperings{
      [](Certificate& c) { c.upper = next_down(c.upper); },
      [](Certificate& c) { c.upper = std::nan(""); },
      [](Certificate& c) { c.chains.pop_back(); },
      [](Certificate& c) { c.chains.push_back(c.chains.back()); },
      [](Certificate& c) { std::swap(c.chains[0].top, c.chains[0].bottom); },
      [](Certificate& c) { c.chains[0].top = 0; },
      [](Certificate& c) { c.chains[0].bottom = 99; },
      [](Certificate& c) {
        c.chains[0].potentials.push_back({0, 1});
      },
      [](Certificate& c) {
        c.chains[0].potentials.push_back({99, 1});
      },
      [](Certificate& c) { c.terminals = {99}; },
      [](Certificate& c) { std::ranges::for_each(c.chains, [](auto& chain) { chain.potentials.clear(); }); },
      set_at_bottom(0.5),
      set_at_bottom(1e6),
      set_at_bottom(std::nan("")),
      set_at_bottom(HUGE_VAL),
  };
  for (std::size_t i = 0; i < tamperings.size(); ++i) {
    Certificate forged = honest;
    tamperings[i](forged);
    EXPECT_THROW(verify(grid, tree, forged), CheckFailed) << "tampering " << i;
  }
  EXPECT_THROW(verify(grid, random_spanning_tree(random, grid, 0), honest), CheckFailed);
  EXPECT_THROW(verify(unit_grid(5), tree, honest), CheckFailed);
}

TEST(Verify, NeverProvesLessThanTheTruthWhateverThePotentials) {
  int accepted = 0;
  for (int seed = 0; seed < 1000; ++seed) {
    Random random(seed);
    const Graph graph = random_connected_graph(random, 7);
    const Tree tree = random_spanning_tree(random, graph, 0);
    Certificate forged = evaluate(graph, tree, {Preset::fast}, {.threads = 1}).certificate;
    for (Certificate::Chain& chain : forged.chains) {
      for (Certificate::Potential& potential : chain.potentials) potential.value *= random.uniform(0.9, 1.1);
      if (random.chance(0.2))
        chain.potentials.push_back({random.below(graph.vertex_count()), random.uniform(0, 9)});
    }
    try {
      ASSERT_GE(proven_bound(graph, tree, forged) * (1 + 1e-13), brute_force_worst_case(graph, tree)) << seed;
      ++accepted;
    } catch (const CheckFailed&) {
      continue;
    }
  }
  EXPECT_GT(accepted, 300);
}

TEST(Verify, RejectsEachKindOfTamperingWithTheRegret) {
  const Graph grid = unit_grid(6);
  Random random(3);
  const Tree tree = random_spanning_tree(random, grid, 0);
  const Certificate honest =
      evaluate(grid, tree, {.demand = Demand{random_subset(random, 36, 0.5)}}).certificate;
  ASSERT_EQ(verify(grid, tree, honest), honest.upper);
  using Proof = Certificate::Regret;
  const std::vector<std::function<void(Proof&)>> tamperings{
      [](Proof& p) { p.upper = next_down(p.upper); },
      [](Proof& p) { p.upper = std::nan(""); },
      [](Proof& p) { p.shortfalls.pop_back(); },
      [](Proof& p) { p.shortfalls.back() = -1; },
      [](Proof& p) { p.shortfalls.back() = std::nan(""); },
      [](Proof& p) { std::ranges::fill(p.shortfalls, 0); },
      [](Proof& p) { std::ranges::for_each(p.chains, [](auto& chain) { chain.potentials.clear(); }); },
      [](Proof& p) { p = {}; },
  };
  for (std::size_t i = 0; i < tamperings.size(); ++i) {
    Certificate forged = honest;
    tamperings[i](forged.regret.value());
    EXPECT_THROW(verify(grid, tree, forged), CheckFailed) << "tampering " << i;
  }
}

TEST(Verify, NeverProvesLessThanTheTrueRegretWhateverTheShortfalls) {
  for (int seed = 0; seed < affordable(1000); ++seed) {
    Random random(seed);
    const Graph graph = random_connected_graph(random, 7);
    const Tree tree = random_spanning_tree(random, graph, 0);
    const Demand demand{random_subset(random, graph.vertex_count(), 0.7)};
    Certificate forged = evaluate(graph, tree, {Preset::fast, demand}, {.threads = 1}).certificate;
    Certificate::Regret& proof = forged.regret.value();
    for (std::size_t i = 0; i < proof.chains.size(); ++i) {
      if (random.chance(0.5)) continue;
      proof.shortfalls[i] *= random.uniform();
      proof.chains[i].potentials.clear();
    }
    ASSERT_GE(proven_regret(graph, tree, forged) + 1e-14 * tree.weight(),
              brute_force_regret(graph, tree, demand))
        << seed;
  }
}

TEST(Rounding, MovesOutwardOnlyWhenTheResultIsInexact) {
  EXPECT_EQ(add_up(1, 2), 3);
  EXPECT_EQ(add_up(1, 1e-30), next_up(1));
  EXPECT_EQ(add_down(1, -1e-30), next_down(1));
  EXPECT_EQ(divide_up(21, 8), 2.625);
  EXPECT_EQ(divide_up(1, 3), next_up(divide_down(1, 3)));
  EXPECT_EQ(multiply_up(next_up(1), next_up(1)), next_up(next_up(next_up(1))));
}

/// A number that is not negative, times 2^1074.
boost::multiprecision::cpp_int whole(double value) {
  const auto bits = std::bit_cast<std::uint64_t>(value);
  const std::uint64_t fraction = bits & ((std::uint64_t{1} << 52U) - 1);
  const auto exponent = static_cast<unsigned>(bits >> 52U);
  boost::multiprecision::cpp_int number = exponent == 0 ? fraction : fraction | std::uint64_t{1} << 52U;
  number <<= std::max(exponent, 1U) - 1;
  return number;
}

TEST(Rounding, EnclosesTheExactResultTightlyOverTheWholeRange) {
  Random random(1);
  const auto drawn = [&] {
    const int exponent = random.chance(0.5) ? static_cast<int>(random.below(2097)) - 1074
                                            : static_cast<int>(random.below(60)) - 30;
    return std::ldexp(random.chance(0.3) ? 1 + random.below(8) / 8.0 : random.uniform(1, 2), exponent);
  };
  for (int round = 0; round < 20'000 && !HasFailure(); ++round) {
    const double a = drawn();
    const double b = drawn();
    SCOPED_TRACE(::testing::Message() << std::hexfloat << a << " and " << b);
    const auto expect_enclosed = [](double down, double up, double scale,
                                    const boost::multiprecision::cpp_int& exact) {
      EXPECT_TRUE(whole(down) * whole(scale) <= exact);
      EXPECT_TRUE(std::isinf(up) || whole(up) * whole(scale) >= exact);
      EXPECT_EQ(up, whole(down) * whole(scale) == exact ? down : next_up(down));
    };
    expect_enclosed(multiply_down(a, b), multiply_up(a, b), 1, whole(a) * whole(b));
    expect_enclosed(divide_down(a, b), divide_up(a, b), b, whole(a) * whole(1));
  }
}

}  // namespace onetree::testing
