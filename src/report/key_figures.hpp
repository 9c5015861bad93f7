#pragma once

#include "report/summary.hpp"

namespace onetree {

/// A row of the summary, and a tile of the report.
struct KeyFigure {
  std::string label;
  std::string value;
  std::string remark = {};
  /// Whether the answer's sentences have it already.
  bool is_in_answer = false;
};

/// Of the network to lay.
std::vector<KeyFigure> key_figures(const Problem& problem, const Solution& result, const Summary& summary);

}  // namespace onetree
