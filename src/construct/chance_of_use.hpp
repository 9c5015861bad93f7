#pragma once

namespace onetree {

/// 1 - exp(-mass) within 0.03%, in arithmetic that vectorises and is the same on every processor.
inline float chance_of_use(float mass) {
  const float quarter = mass < 16 ? mass / 4 : 4;
  float growth = quarter * (1 + quarter * (0.5F + quarter * (1.F / 6 + quarter * (1.F / 24))));
  growth *= 2 + growth;
  growth *= 2 + growth;
  return growth / (1 + growth);
}

}  // namespace onetree
