#pragma once

#include <map>

#include "onetree/problem.hpp"

// The steps by which the parts of a problem come together. Each throws InputError for what it cannot use.
namespace onetree {

/// Its own demand and sources become the structs.
ProblemParts parts_of(Network network);
/// If a file has prizes, its terminals are the customers. Those without a prize have signed.
ProblemParts with_prizes_as_revenues(ProblemParts parts);
std::vector<Customer> customers_of(const Names& names, const Demand& demand);
Demand demand_of(std::span<const Customer> customers);
/// `noun` is what the messages call one.
void require_valid_customers(const Names& names, std::span<const Customer> customers,
                             std::string_view noun = "vertex");

/// Several hang at no cost from one new vertex, which is then the network's root.
void set_sources(ProblemParts& parts, std::span<const Vertex> sources);
/// Marks these edges as laid, so that they cost nothing up to their sizes, which are for each or for none.
void add_existing(ProblemParts& parts, std::span<const EdgeId> edges, std::span<const LaidSize> sizes = {});
/// Their trench then costs nothing.
void add_ducts(ProblemParts& parts, std::span<const EdgeId> edges);
/// Those who were customers before stay signed, and keep the numbers that the new list lacks, but for their
/// probabilities.
void set_customers(ProblemParts& parts, std::vector<Customer> customers);
/// No route may then pass through a customer, unless it is a source.
void make_leaves(ProblemParts& parts);
/// These three make every vertex a customer if none are listed.
std::vector<Customer>& customers_or_all(ProblemParts& parts);
void set_signed(ProblemParts& parts, std::span<const Vertex> signed_up);
void set_for_all(ProblemParts& parts, const CustomerColumn& column, double value);
/// Each customer must have one. If none are listed, these vertices become the customers.
void set_for_each(ProblemParts& parts, const CustomerColumn& column, const std::map<Vertex, double>& values);
/// The options that give a plant's costs.
inline constexpr std::array<std::pair<std::string_view, double PlantCost::*>, 2> plant_options{
    {{"plant-cost", &PlantCost::fixed}, {"plant-rate", &PlantCost::rate}}};
/// One of those for each plant.
void set_plant_costs(ProblemParts& parts, double PlantCost::*field, double cost);
/// That of each plant, for the sources that have none of their own, or for all.
void set_capacity(ProblemParts& parts, double capacity, bool overrides);

}  // namespace onetree
