// Potentials for the bound on profit, which no checksum guards here. The first byte chooses a small problem,
// and no proof may get below its best profit.
#include <bit>
#include <cstdint>
#include <cstdlib>

#include "../business/small_business.hpp"
#include "bounds/verify.hpp"
#include "onetree/error.hpp"

namespace {

using namespace onetree;

struct Case {
  Ledger ledger;
  double best;
};

std::vector<Case> cases() {
  std::vector<Case> all;
  for (int seed = 0; all.size() < 256; ++seed) {
    Random random(seed);
    const Problem problem = testing::random_business(random, 6, seed % 2 == 1);
    if (const std::optional<double> best = testing::slow_best_profit(problem))
      all.push_back({Ledger(problem, problem.root()), *best});
  }
  return all;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::vector<Case> all = cases();
  std::size_t place = 0;
  const auto byte = [&]() -> std::uint8_t { return place < size ? data[place++] : 0; };
  // Mostly a small one, and else any at all.
  const auto number = [&] {
    if (const std::uint8_t small = byte(); small < 250) return small / 16.0;
    std::uint64_t bits = 0;
    for (int i = 0; i < 8; ++i) bits = bits << 8U | byte();
    return std::bit_cast<double>(bits);
  };
  const auto& [ledger, best] = all[byte()];
  Certificate::Profit proof{0, number(), number(), number()};
  while (place < size) {
    const std::uint8_t kind = byte();
    auto& group = (kind % 2 == 0 ? proof.groups : proof.load_groups).emplace_back();
    for (int i = 0; i < kind / 2 % 3; ++i) group.customers.push_back(byte() % 8);
    for (int i = 0; i < kind / 6 % 3; ++i) group.parts.push_back(byte() % 8);
    for (int i = 0; i < kind / 18 % 7; ++i) group.potentials.push_back({byte() % 8U, number()});
  }
  try {
    if (!(proven_profit(ledger, proof) >= best - 1e-9)) std::abort();
  } catch (const CheckFailed&) {
    // A refusal is a right answer.
  }
  return 0;
}
