#pragma once

#include "gis/read/expression.hpp"
#include "io/text/unit_reader.hpp"
#include "onetree/spec.hpp"

namespace onetree {

/// Whether the option of a customer's column, such as --load, is text other than one number.
bool is_expression(const Spec& spec, const CustomerColumn& column);
bool is_expression(const Spec& spec, std::string_view option);
/// What an empty cell of each column is read as: the option's number, or NaN if it is an expression.
Customer stand_ins_of(const Spec& spec);

/// Customer i is the layer's feature i, and messages call it `name_of(i)`. Where an option is an expression,
/// it gives its number to those who have none, or NaN. Throws InputError for one who is left without. Returns
/// warnings.
std::vector<std::string> calculate_amounts(std::span<Customer> customers, const GisTable& layer,
                                           const Spec& spec, Variables variables, UnitReader& units,
                                           const std::function<std::string(std::size_t)>& name_of);

/// For each feature, what an option of a number or an expression gives, which must be 0 or more.
std::vector<double> amounts_of(const GisTable& layer, const Spec& spec, const std::string& name,
                               UnitReader::Amount amount, UnitReader& units,
                               std::vector<std::string>& warnings);

}  // namespace onetree
