// The search for a terminal set on which a tree does badly.
//
// Any connected set H with the root proves ratio >= (tree's cost for H) / (weight of a spanning tree of H),
// and the worst case is such a set. This is an iterated local search on H: mutate it, take its minimum
// spanning tree, prune what does not pay at the present ratio, and keep the result unless it is clearly
// worse.
#include "bounds/witness/rival.hpp"

#include <algorithm>

#include "tuning/constants.hpp"

namespace onetree {

RivalImprover::RivalImprover(const Instance& instance, Measure measure)
    : instance_(instance),
      measure_(measure),
      cover_(instance.may_be_terminal),
      walks_(instance),
      search_(instance.graph),
      node_of_(instance.graph.vertex_count(), outside),
      is_wanted_(instance.graph.vertex_count()) {}

double RivalImprover::work_done() const { return static_cast<double>(2 * steps_ + cover_.hops()) / 2; }

void RivalImprover::insert(Vertex v, std::uint32_t node) {
  node_of_[v] = node;
  members_.push_back(v);
  covered_ += cover_.add(v);
}

void RivalImprover::erase(Vertex v) {
  node_of_[v] = outside;
  covered_ -= cover_.remove(v);
}

// Changes only the difference, as most of a rejected mutation is the set that it came from.
void RivalImprover::load(std::span<const Vertex> vertices) {
  const std::size_t old_count = members_.size();
  for (const Vertex v : members_) is_wanted_[v] = 0;
  for (const Vertex v : vertices) {
    if (!holds(v)) insert(v);
    is_wanted_[v] = 1;
  }
  for (std::size_t i = 0; i < old_count; ++i) {
    if (is_wanted_[members_[i]] == 0 && holds(members_[i])) erase(members_[i]);
  }
  members_.assign(vertices.begin(), vertices.end());
}

// Prim's algorithm from the root. Members that it does not reach leave the set. Leaves wait until the end,
// when each has seen its lightest edge.
void RivalImprover::span_members() {
  constexpr std::uint32_t unseen = outside - 1;
  for (const Vertex v : members_) {
    if (holds(v)) node_of_[v] = unseen;
  }
  // While a node waits, its size is 0. `scratch_` lists the nodes as they join, parents first.
  spare_nodes_.assign(1, {0, 0, 0, 0, 0});
  node_of_[0] = 0;
  scratch_.clear();
  queue_.push(0, 0);
  while (!queue_.empty()) {
    const std::uint32_t node = queue_.pop().item;
    if (spare_nodes_[node].size != 0) continue;
    spare_nodes_[node].size = 1;
    scratch_.push_back(node);
    const auto arcs = instance_.graph.arcs(spare_nodes_[node].vertex);
    steps_ += 2 + arcs.size();
    for (const Arc& arc : arcs) {
      std::uint32_t& other = node_of_[arc.head];
      if (other == outside) continue;
      if (other == unseen) {
        other = static_cast<std::uint32_t>(spare_nodes_.size());
        spare_nodes_.push_back({arc.head, node, 0, 0, infinity});
      }
      Node& next = spare_nodes_[other];
      if (next.size != 0 || arc.weight >= next.weight) continue;
      next.parent = node;
      next.weight = arc.weight;
      if (!instance_.graph.is_leaf(arc.head)) queue_.push(arc.weight, other);
    }
  }
  for (std::uint32_t node = 0; scratch_.size() < spare_nodes_.size(); ++node) {
    if (spare_nodes_[node].size != 0) continue;
    spare_nodes_[node].size = 1;
    scratch_.push_back(node);
    steps_ += 2;
  }
  for (const Vertex v : members_) {
    if (node_of_[v] == unseen) erase(v);
  }

  for (std::size_t i = scratch_.size(); i-- > 1;) {
    spare_nodes_[spare_nodes_[scratch_[i]].parent].size += spare_nodes_[scratch_[i]].size;
  }
  // Lay the tree out in preorder, siblings in random order. `children` holds the free range's start and
  // `size` its length.
  nodes_.resize(scratch_.size());
  for (const std::uint32_t old : scratch_) {
    Node& node = spare_nodes_[old];
    Node& parent = spare_nodes_[node.parent];
    std::uint32_t position = 0;
    if (old != 0) {
      parent.size -= node.size;
      const bool in_front = (random_->next() & 1U) != 0;
      position = in_front ? parent.children : parent.children + parent.size;
      if (in_front) parent.children += node.size;
    }
    nodes_[position] = {node.vertex, node_of_[parent.vertex], 1, 0, node.weight};
    node_of_[node.vertex] = position;
    node.children = position + 1;
    --node.size;
  }
  compact_nodes();
}

// Drops the nodes that have left the set, which must be whole subtrees, and recounts the rest.
void RivalImprover::compact_nodes() {
  members_.clear();
  weight_ = 0;
  spare_nodes_.clear();
  for (const Node& node : nodes_) {
    if (!holds(node.vertex)) continue;
    node_of_[node.vertex] = static_cast<std::uint32_t>(spare_nodes_.size());
    spare_nodes_.push_back({node.vertex, node_of_[nodes_[node.parent].vertex], 1, 0, node.weight});
    members_.push_back(node.vertex);
    weight_ += node.weight;
  }
  nodes_.swap(spare_nodes_);
  for (std::size_t i = nodes_.size(); i-- > 1;) {
    nodes_[nodes_[i].parent].size += nodes_[i].size;
    ++nodes_[nodes_[i].parent].children;
  }
  steps_ += nodes_.size();
}

void RivalImprover::mutate() {
  const double price = break_even();
  const double choice = random_->uniform();
  if (nodes_.size() == 1 || choice < tuning::rival::grow_below) {
    grow(price, Growth::if_it_pays);
  } else if (choice < tuning::rival::reroute_below) {
    reroute(price);
  } else if (choice < tuning::rival::detour_below) {
    // A spur that does not pay may do so once the trunk runs through it.
    grow(price * random_->within(tuning::rival::detour_price), Growth::even_at_a_loss);
    span_members();
    reroute(price);
  } else {
    if (choice < tuning::rival::regrow_below) {
      cut_branch();
      grow(price * random_->within(tuning::rival::regrow_price), Growth::even_at_a_loss);
    } else {
      rebuild(price);
    }
    span_members();
    grow(price, Growth::if_it_pays);
  }
}

double RivalImprover::improve(const Chains& tree, Rival& rival, double work, Random& random,
                              int full_searches) {
  tree_ = &tree;
  random_ = &random;
  anchor_ = rival.anchor;
  cover_.set_tree(tree);
  steps_ = 0;
  covered_ = 0;
  load(rival.vertices);
  span_members();
  rival.weight = weight_;
  rival.ratio = ratio();

  std::vector<Vertex> current = members_;
  double best_score = score();
  double current_score = score();
  double current_covered = covered_;
  while (work_done() < work) {
    if (full_searches-- > 0) {
      grow(break_even(), Growth::from_a_full_search);
    } else {
      mutate();
    }
    span_members();
    prune(break_even());
    const double tolerance =
        random.exponential(tuning::rival::usual_setback / static_cast<double>(5 + nodes_.size()));
    if (!holds(anchor_) || score() < current_score - tolerance * std::abs(current_score)) {
      load(current);
      span_members();
      covered_ = current_covered;
      continue;
    }
    if (score() > best_score + 1e-12 * std::abs(best_score) || covered_ < 1e-3 * current_covered) {
      // Running sums lose light edges beside heavy ones that have come and gone, so count afresh.
      for (const Vertex v : members_) cover_.remove(v);
      covered_ = 0;
      for (const Vertex v : members_) covered_ += cover_.add(v);
      if (score() > best_score) rival = {members_, weight_, ratio(), anchor_};
      best_score = std::max(best_score, score());
    }
    current = members_;
    current_score = score();
    current_covered = covered_;
  }
  load({});
  return best_score;
}

}  // namespace onetree
