// The moves of the search for a rival. Each weighs the tree length that a change covers against its own
// weight at a price, which is about the present ratio.
#include <algorithm>
#include <cmath>
#include <utility>

#include "bounds/witness/rival.hpp"

#include "tuning/constants.hpp"

namespace onetree {

std::pair<double, double> RivalImprover::try_walk(std::uint32_t tip) {
  const auto ends = walks_.ends();
  const double length = ends[tip].length;
  double gain = 0;
  for (bool is_end = true; is_end || !holds(ends[tip].vertex); is_end = false, ++steps_) {
    gain += cover_.try_add(ends[tip].vertex);
    tip = ends[tip].parent;
  }
  cover_.roll_back();
  return {gain, length - ends[tip].length};
}

std::vector<Rival> RivalImprover::walks_from_root(const Chains& tree, double price, std::size_t count,
                                                  double work, Random& random) {
  cover_.set_tree(tree);
  insert(0);
  const double evenness = random.within(tuning::walks::evenness_from_root);
  walks_.start(price * random.within(tuning::walks::price_from_root), evenness, random);
  walks_.add_source(0);
  const double steps_per_end = 1 + 2 * instance_.size() / instance_.graph.vertex_count();
  walks_.run(cover_, work / steps_per_end, infinity,
             [](Vertex v) { return v == 0 ? WalkSearch::Entry::barred : WalkSearch::Entry::open; });
  load({});

  const auto ends = walks_.ends();
  ranked_.clear();
  for (std::uint32_t i = 1; i < ends.size(); ++i) {
    if (ends[i].length > 0 && ends[i].gain > ends[ends[i].parent].gain)
      ranked_.emplace_back(-ends[i].gain / ends[i].length, i);
  }
  const auto tried =
      static_cast<std::ptrdiff_t>(std::min(ranked_.size(), tuning::walks::ends_tried_per_walk * count));
  std::nth_element(ranked_.begin(), ranked_.begin() + tried, ranked_.end());
  ranked_.resize(tried);
  std::ranges::sort(ranked_);
  std::vector<Rival> rivals;
  std::vector<bool> is_taken(ends.size());
  is_taken[0] = true;
  for (const auto& [rank, end] : ranked_) {
    std::uint32_t fork = end;
    while (!is_taken[fork]) fork = ends[fork].parent;
    if (ends[fork].length > (1 - tuning::walks::least_new_part) * ends[end].length) continue;
    Rival& rival = rivals.emplace_back();
    for (std::uint32_t i = end; i != 0; i = ends[i].parent) {
      is_taken[i] = true;
      rival.vertices.push_back(ends[i].vertex);
    }
    rival.drop_repeats();
    if (rivals.size() == count) break;
  }
  return rivals;
}

void RivalImprover::grow(double price, Growth growth) {
  const bool is_full = growth == Growth::from_a_full_search;
  const auto count = static_cast<std::uint32_t>(nodes_.size());
  const std::uint32_t sources =
      is_full || random_->chance(tuning::rival::whole_chance) ? count : 1 + random_->below(count / 4 + 1);
  const std::uint32_t first = random_->below(count);
  const double reach = is_full ? std::min(tuning::rival::most_ends, 2.0 * instance_.graph.vertex_count())
                               : std::min(tuning::rival::most_ends_of_a_move,
                                          (count + 8.0) / random_->within(tuning::rival::inverse_reach));
  price = std::max(price, 1.0);
  walks_.start(price, random_->within(tuning::walks::evenness_from_rival), *random_);
  for (std::uint32_t i = 0; i < sources; ++i) walks_.add_source(nodes_[(first + i) % count].vertex);
  walks_.run(cover_, sources + reach, infinity,
             [&](Vertex v) { return holds(v) ? WalkSearch::Entry::barred : WalkSearch::Entry::open; });
  steps_ += walks_.steps();

  const auto ends = walks_.ends();
  ranked_.clear();
  std::pair<double, std::uint32_t> best_loser{0, WalkSearch::no_end};
  for (std::uint32_t i = sources; i < ends.size(); ++i) {
    const WalkSearch::End& before = ends[ends[i].parent];
    const double walk_ratio = ends[i].gain / ends[i].length;
    // A walk is worth trying only if it ends on a step that pays.
    if (!(ends[i].gain - before.gain >
          0.999 * std::min(price, walk_ratio) * (ends[i].length - before.length)))
      continue;
    if (walk_ratio > price) {
      ranked_.emplace_back(-walk_ratio, i);
    } else if (growth == Growth::even_at_a_loss) {
      best_loser = std::max(best_loser, {walk_ratio * random_->within(tuning::rival::loss_noise), i});
    }
  }
  if (ranked_.empty() && best_loser.second != WalkSearch::no_end) {
    ranked_.push_back(best_loser);
    price = 0;
  }
  std::ranges::sort(ranked_);

  const std::size_t last_step = steps_ + 4 * ends.size();
  for (const auto& [rank, end] : ranked_) {
    if (holds(ends[end].vertex)) continue;
    const auto [gain, length] = try_walk(end);
    if (gain > price * length) {
      scratch_.clear();
      for (std::uint32_t i = end; !holds(ends[i].vertex); i = ends[i].parent)
        scratch_.push_back(ends[i].vertex);
      for (const Vertex v : scratch_) {
        if (!holds(v)) insert(v);
      }
      weight_ += length;
      if (growth != Growth::even_at_a_loss) price = std::max(price, break_even());
    }
    if (steps_ > last_step) break;
  }
}

// Splits the rival's unbranched paths into segments of random length, and looks for a better way round each.
void RivalImprover::reroute(double price) {
  const double longest = std::pow(static_cast<double>(nodes_.size()), random_->uniform());
  if (anchor_ != 0 && holds(anchor_)) nodes_[node_of_[anchor_]].children += 2;
  for (std::uint32_t top = 1; top < nodes_.size(); ++top) {
    std::uint32_t bottom = top;
    const std::uint32_t limit = top + 1 + random_->below(static_cast<std::uint64_t>(2 * longest));
    while (bottom < limit && nodes_[bottom].children == 1) ++bottom;
    if (nodes_[bottom].children != 0 && nodes_[top].size != 0) {
      reroute_segment(top, bottom, price);
    }
    top = bottom;
  }
}

// Takes out the nodes from `top` to just above `bottom`, and joins what hangs there to an earlier node.
// Joining only to earlier nodes keeps many such changes connected without a new tree.
void RivalImprover::reroute_segment(std::uint32_t top, std::uint32_t bottom, double price) {
  double length = nodes_[bottom].weight;
  const double covered_before = covered_;
  for (std::uint32_t i = top; i < bottom; ++i) {
    length += nodes_[i].weight;
    erase(nodes_[i].vertex);
  }
  double best_profit = (covered_before - covered_ - price * length) - 1e-9 * price * length;
  const std::uint32_t hops = bottom - top + 1;
  const std::uint32_t sources = std::min(nodes_[bottom].size, 2 * hops + 2);

  walks_.start(price, random_->within(tuning::walks::evenness_from_rival), *random_);
  for (std::uint32_t i = bottom; i < bottom + sources; ++i) walks_.add_source(nodes_[i].vertex);
  walks_.run(cover_, 16 + tuning::rival::reroute_ends_per_hop * hops,
             tuning::rival::reroute_patience * price * length, [&](Vertex v) {
               using enum WalkSearch::Entry;
               return !holds(v) ? open : node_of_[v] < top && !instance_.graph.is_leaf(v) ? goal : barred;
             });
  steps_ += walks_.steps();

  const auto ends = walks_.ends();
  std::uint32_t best_end = WalkSearch::no_end;
  for (std::uint32_t end = sources; end < ends.size(); ++end) {
    if (!holds(ends[end].vertex)) continue;
    const auto [gain, walk_length] = try_walk(end);
    if (gain - price * walk_length <= best_profit) continue;
    best_profit = gain - price * walk_length;
    best_end = end;
  }
  if (best_end == WalkSearch::no_end) {
    for (std::uint32_t i = top; i < bottom; ++i) insert(nodes_[i].vertex, i);
    return;
  }
  std::uint32_t joint = best_end;
  for (; joint >= sources; joint = ends[joint].parent) {
    if (!holds(ends[joint].vertex)) insert(ends[joint].vertex, top);
  }
  // The nodes above the new joint now hang from it, so later segments must leave them alone.
  for (std::uint32_t i = bottom + joint; i != bottom; i = nodes_[i].parent) {
    nodes_[i].children += 2;
    nodes_[i].size = 0;
  }
}

void RivalImprover::prune(double price) {
  const std::uint32_t anchor = holds(anchor_) ? node_of_[anchor_] : 0;
  const auto is_spared = [&](std::uint32_t i) { return i <= anchor && anchor < i + nodes_[i].size; };
  const auto count = static_cast<std::uint32_t>(nodes_.size());

  // Take everything out, and put it back in preorder. A subtree that does not pay even against the nodes
  // before it does not pay at all.
  for (const Node& node : nodes_) cover_.remove(node.vertex);
  profits_.assign(count, 0);
  scratch_.assign(count, 0);
  path_.assign(1, {0, 0});
  for (std::uint32_t i = 1; i <= count; ++i) {
    for (; path_.size() > 1 && (i == count || path_.back().first != nodes_[i].parent); path_.pop_back()) {
      const auto [done, mark] = path_.back();
      if (profits_[done] > 0 || is_spared(done)) {
        profits_[nodes_[done].parent] += profits_[done];
      } else {
        cover_.roll_back(mark);
        scratch_[done] = 1;
      }
    }
    if (i == count) break;
    path_.emplace_back(i, cover_.trial_mark());
    profits_[i] = cover_.try_add(nodes_[i].vertex) - price * nodes_[i].weight * (1 - 1e-9);
  }
  cover_.roll_back();
  covered_ = 0;
  for (std::uint32_t i = 1; i < count; ++i) {
    if (scratch_[nodes_[i].parent] != 0) scratch_[i] = 1;
    if (scratch_[i] == 0) {
      covered_ += cover_.add(nodes_[i].vertex);
    } else {
      node_of_[nodes_[i].vertex] = outside;
      --nodes_[nodes_[i].parent].children;
    }
  }

  // Then peel each leaf's path back to where it pays against all the rest.
  for (std::uint32_t leaf = count; leaf-- > 1;) {
    if (nodes_[leaf].children != 0 || !holds(nodes_[leaf].vertex)) continue;
    double saving = 0;
    double best_saving = 1e-9 * covered_;
    std::uint32_t kept = leaf;
    std::uint32_t end = leaf;
    for (; !is_spared(end) && (end == leaf || nodes_[end].children == 1); end = nodes_[end].parent) {
      saving += price * nodes_[end].weight - cover_.remove(nodes_[end].vertex);
      if (saving <= best_saving) continue;
      best_saving = saving;
      kept = nodes_[end].parent;
    }
    for (std::uint32_t i = leaf; i != end; i = nodes_[i].parent) cover_.add(nodes_[i].vertex);
    for (std::uint32_t i = leaf; i != kept; i = nodes_[i].parent) {
      erase(nodes_[i].vertex);
      --nodes_[nodes_[i].parent].children;
    }
  }
  steps_ += 2 * count;
  compact_nodes();
}

void RivalImprover::cut_branch() {
  const std::uint32_t top = 1 + random_->below(nodes_.size() - 1);
  const std::uint32_t last = top + nodes_[top].size;
  if (top <= node_of_[anchor_] && node_of_[anchor_] < last) return;
  for (std::uint32_t i = top; i < last; ++i) erase(nodes_[i].vertex);
  compact_nodes();
}

// Keeps the vertices that cover most on their own, and joins them anew by the shortest-path heuristic.
void RivalImprover::rebuild(double price) {
  const double threshold = price * weight_ / static_cast<double>(nodes_.size()) *
                           random_->exponential(tuning::rival::rebuild_threshold);
  scratch_.assign(members_.begin() + 1, members_.end());
  random_->shuffle(scratch_);
  ranked_.clear();
  for (const Vertex v : scratch_) {
    const double before = covered_;
    erase(v);
    if (before - covered_ <= threshold && v != anchor_) continue;
    insert(v);
    ranked_.emplace_back(0, v);
  }
  constexpr std::uint32_t wanted = 1;
  for (const auto& key : ranked_) node_of_[key.second] = wanted;
  node_of_[0] = wanted;
  Vertex start = ranked_.empty() ? 0 : ranked_.front().second;
  std::size_t left = ranked_.size();
  if (instance_.graph.is_leaf(start)) {
    start = instance_.shortest_paths[start];
    if (!holds(start)) {
      insert(start);
      ++left;
    }
  }
  node_of_[start] = 0;
  search_.clear();
  search_.add_source(start);
  const std::size_t last_step = steps_ + 1000 + tuning::rival::rebuild_steps_per_vertex * nodes_.size();
  const std::uint64_t salt = random_->next() | 1U;
  for (; left > 0 && steps_ < last_step; --left) {
    Vertex found = no_vertex;
    search_.run(
        [&](Vertex v, double) {
          steps_ += 1 + instance_.graph.arcs(v).size();
          if (node_of_[v] == wanted) found = v;
          return found != no_vertex || steps_ > last_step ? Visit::stop : Visit::expand;
        },
        [&](Vertex tail, const Arc& arc) {
          if (instance_.graph.is_leaf(tail)) return infinity;
          return arc.weight * (1 + tuning::tie_noise * edge_noise(arc.edge, salt));
        });
    for (Vertex v = found; v != no_vertex && node_of_[v] != 0;) {
      if (!holds(v)) insert(v);
      node_of_[v] = 0;
      const Vertex next = search_.parent(v);
      search_.add_source(v);
      v = next;
    }
  }
}

}  // namespace onetree
