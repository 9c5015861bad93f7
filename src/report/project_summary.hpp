#pragma once

#include <optional>
#include <string>
#include <vector>

#include "onetree/project.hpp"
#include "report/summary.hpp"

// What there is to say of a plan's sources, laid lines, first phase and pipes.
namespace onetree {

struct SourceShare {
  Vertex source;
  std::size_t customers = 0;
  double weight = 0;
  std::optional<double> design_load;
};

/// Empty unless there are several.
std::vector<SourceShare> source_shares(const Problem& problem, const Tree& tree);
/// What the signed customers need.
double first_phase_weight(const Problem& problem, const Tree& tree);
/// On a street plan, in metres; else 0.
double existing_length(const Problem& problem);

std::vector<std::string> project_remarks(const Problem& problem, const Tree& tree);
TextTable bill_table(const Bill& bill, const Wording& words);

}  // namespace onetree
