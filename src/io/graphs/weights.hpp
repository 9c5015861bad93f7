#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/graphs/draft.hpp"

// Where a graph's weights come from.
namespace onetree {

/// The names that are taken for weights unasked, in order of preference.
inline constexpr std::string_view usual_weight_names = "length distance dist cost weight";

/// Whether --weight asks for weights that the file does not hold: hops, geodesic or euclidean.
bool is_computed_weight(std::string_view weight);
bool weights_are_metres(const Network& network);
/// Whether an attribute of this name identifies an edge, so that its numbers are no measure.
bool is_identifier_name(std::string_view name);

/// Which of the edges' attributes holds the weights, if any. `kind` is the format's word for an attribute.
std::optional<std::size_t> choose_weight_attribute(const InputText& input, const ReadRequest& request,
                                                   const std::vector<std::string>& names,
                                                   std::string_view kind, Draft& draft);
/// For a format with one unnamed weight or none: whether to use the file's.
bool use_own_weights(const InputText& input, const ReadRequest& request, bool has_weights, Draft& draft);

/// Why this is no weight, or empty if it is one. `number` is what the text parsed to.
std::string weight_fault(std::string_view text, std::optional<double> number);
/// The number, if it is a weight.
double require_weight(const InputText& input, std::size_t line, std::string_view text,
                      std::optional<double> number);

/// Gives a draft without weights its lengths from the coordinates, or else hops.
void compute_weights(const InputText& input, std::string_view weight, Draft& draft);

}  // namespace onetree
