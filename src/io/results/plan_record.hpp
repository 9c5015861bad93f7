#pragma once

#include <optional>
#include <string>

// A stored plan remembers its diversity, as one more entry of its record `built_with`.
namespace onetree {

/// The record with this diversity in place of its own. The default of 1 takes no entry.
std::string with_diversity(std::string record, double diversity);
/// Absent if the record names none below 1.
std::optional<double> diversity_in(std::string_view record);

}  // namespace onetree
