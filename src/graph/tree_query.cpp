// The cost of a terminal set without walking the tree.
//
// Taken in preorder, each terminal adds its depth less the depth at which it leaves the previous terminal's
// path. That depth is the least parent depth between the two in preorder: a range minimum, answered by a
// sparse table over blocks so that memory stays linear.
#include <algorithm>
#include <bit>
#include <limits>

#include "graph/validate.hpp"
#include "onetree/tree.hpp"

namespace onetree {
namespace {

constexpr std::size_t query_block = 16;

double least_of(const std::vector<double>& values, std::size_t first, std::size_t last) {
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t i = first; i < last; ++i) least = std::min(least, values[i]);
  return least;
}

}  // namespace

TreeQuery::TreeQuery(const Tree& tree) : names_(tree.names()), position_(tree.vertex_count(), no_vertex) {
  for (const Vertex v : tree.preorder()) {
    position_[v] = static_cast<Vertex>(depth_.size());
    const bool is_root = v == tree.root();
    parent_depth_.push_back(is_root ? 0 : depth_[position_[tree.parent(v)]]);
    depth_.push_back(is_root ? 0 : parent_depth_.back() + tree.links()[v].weight);
  }
  std::vector<double> minima(depth_.size() / query_block);
  for (std::size_t b = 0; b < minima.size(); ++b) {
    minima[b] = least_of(parent_depth_, b * query_block, (b + 1) * query_block);
  }
  block_minima_.push_back(minima);
  for (std::size_t width = 1; width < minima.size(); width *= 2) {
    for (std::size_t b = 0; b + width < minima.size(); ++b)
      minima[b] = std::min(minima[b], minima[b + width]);
    minima.resize(minima.size() - width);
    block_minima_.push_back(minima);
  }
}

double TreeQuery::least_parent_depth(std::size_t first, std::size_t last) const {
  const std::size_t first_block = (first + query_block - 1) / query_block;
  const std::size_t last_block = last / query_block;
  if (first_block >= last_block) return least_of(parent_depth_, first, last);
  const std::size_t level = std::bit_width(last_block - first_block) - 1;
  const std::vector<double>& minima = block_minima_[level];
  return std::min({least_of(parent_depth_, first, first_block * query_block), minima[first_block],
                   minima[last_block - (std::size_t{1} << level)],
                   least_of(parent_depth_, last_block * query_block, last)});
}

double TreeQuery::cost(std::span<const Vertex> terminals) const {
  std::vector<Vertex> positions;
  positions.reserve(terminals.size());
  for (const Vertex terminal : terminals) {
    if (terminal >= position_.size() || position_[terminal] == no_vertex) {
      throw_terminal_outside(*names_, terminal);
    }
    positions.push_back(position_[terminal]);
  }
  std::ranges::sort(positions);
  double total = 0;
  Vertex previous = 0;
  for (const Vertex position : positions) {
    if (position != previous) total += depth_[position] - least_parent_depth(previous + 1, position + 1);
    previous = position;
  }
  return total;
}

}  // namespace onetree
