#pragma once

#include <vector>

#include "io/text/unit_reader.hpp"
#include "io/vertices/vertex_finder.hpp"
#include "onetree/features.hpp"
#include "onetree/io.hpp"
#include "onetree/problem.hpp"

// The readers of io.hpp for files about a graph's vertices, on a text that is loaded.
namespace onetree {

/// `role` is the messages' word for these vertices. Given `unknown`, a row with a name that is none is listed
/// there, and is no error.
std::vector<Vertex> parse_vertices(const InputText& input, VertexFinder& finder, std::string_view role,
                                   std::vector<std::string>* unknown = nullptr);
/// A set a line.
std::vector<TerminalSet> parse_terminal_sets(const InputText& input, VertexFinder& finder);
/// A number of `if_empty` stands in for an empty cell.
std::vector<Customer> parse_customers(const InputText& input, VertexFinder& finder,
                                      const Customer& if_empty = {}, UnitReader* units = nullptr);

struct CustomerCells {
  std::vector<Customer> customers;
  /// A row for each customer.
  FeatureTable cells;
};
/// For an expression, whose columns may have any names. So only its heading makes a column the probability.
CustomerCells parse_customer_cells(const InputText& input, VertexFinder& finder, const Customer& if_empty,
                                   UnitReader* units);

std::vector<Vertex> parse_clusters(const InputText& input, VertexFinder& finder);
std::vector<Vertex> parse_parts(const InputText& input, VertexFinder& finder);
Partitions parse_levels(const InputText& input, VertexFinder& finder);
std::vector<Centre> parse_net(const InputText& input, VertexFinder& finder);
Decomposition parse_decomposition(const InputText& input, VertexFinder& finder);

}  // namespace onetree
