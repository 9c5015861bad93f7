#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "tuning/budget.hpp"

// The numbers that steer the searches under every preset, step by step. No bound's truth rests on any of
// them. docs/method.md defines the words. Judge a change by the benchmarks, over several seeds.
namespace onetree::tuning {

/// To draw from evenly.
struct Range {
  double least;
  double most;
};

/// Noise on a search's lengths breaks ties evenly. The order of the arcs would favour one axis of a grid.
inline constexpr double tie_noise = 0.02;

/// The search for walks that cover much of the tree.
namespace walks {
/// Noise on the lengths makes repeated searches differ.
inline constexpr double most_noise = 0.2;
/// A walk remembers a chain for this many times the length that it used, as it may meet it again far on.
inline constexpr double persistence = 3;
/// A search from the root must spread widely before it follows a profit, and one from a rival need not.
inline constexpr Range evenness_from_root{1, 4};
inline constexpr Range evenness_from_rival{0, 2};
/// As a factor of the best ratio so far, since only walks that come near it matter.
inline constexpr Range price_from_root{0.95, 1.25};
/// A walk from the root that shares more with a better one would end as the same rival.
inline constexpr double least_new_part = 0.4;
inline constexpr std::size_t ends_tried_per_walk = 200;
/// The work of one search from the root, in Dijkstras: enough to pass each vertex again.
inline constexpr double dijkstras_from_root = 5;
}  // namespace walks

/// The local search on one rival.
namespace rival {
/// A draw from 0 to 1 picks the move. Rerouting and regrowing gain most; rebuilding is dear.
inline constexpr double grow_below = 0.2;
inline constexpr double reroute_below = 0.5;
inline constexpr double detour_below = 0.65;
inline constexpr double regrow_below = 0.95;
/// Factors on the price, which let a move take what pays only after the next.
inline constexpr Range detour_price{0.5, 1};
inline constexpr Range regrow_price{0.7, 1};
inline constexpr Range loss_noise{0.7, 1};
/// A loss of about this part of what one vertex earns is accepted, to leave local optima.
inline constexpr double usual_setback = 0.2;
/// Growing from the whole rival finds the best spur, and from a stretch of it a longer one.
inline constexpr double whole_chance = 0.5;
/// A growth reaches the rival's size over such a draw, so each doubling is about half as likely.
inline constexpr Range inverse_reach{0.002, 1};
/// These bound the memory of a search of the whole graph, and of any other.
inline constexpr double most_ends = 5e5;
inline constexpr double most_ends_of_a_move = 1e5;
/// A better way round a segment lies near it, so that search is cut short.
inline constexpr double reroute_ends_per_hop = 25;
inline constexpr double reroute_patience = 0.3;
/// Rebuilding keeps the vertices that cover about this many times their share, and has so many steps for
/// each.
inline constexpr double rebuild_threshold = 1.5;
inline constexpr std::size_t rebuild_steps_per_vertex = 400;
}  // namespace rival

/// The search for a witness among many rivals.
namespace witness {
/// Trying every set takes 2^(n-1) spanning trees.
inline constexpr std::uint32_t most_vertices_for_exact = 16;
/// A budget in Dijkstras is too little for the starts alone on a tiny graph.
inline constexpr double least_work = 3e4;
/// Times the root of the size. Long paths need more work to show their worth, so a large graph gets fewer.
inline constexpr double work_per_start = 1000;
inline constexpr Range start_count{16, 1024};
/// The worst case may lie at any scale, but more often far out.
inline constexpr double scale_skew = 0.5;
/// Each has the same work, for ever fewer rivals.
inline constexpr int rounds = 5;
/// In each middle round. A rival that is worse everywhere near it is otherwise found only by chance.
inline constexpr double part_for_walks = 0.08;
inline constexpr std::size_t walks_per_search = 8;
/// Above this much work there are at least two such searches, one for each core.
inline constexpr double work_worth_sharing = 1e6;
/// The two most obvious starts first search the whole graph, if there are Dijkstras enough.
inline constexpr int full_searches = 3;
inline constexpr double least_dijkstras_for_full = 20;
inline constexpr double dijkstras_for_full = 4;
/// A rival's work follows its vertices plus these. The last few get equal shares, which keeps cores busy.
inline constexpr double extra_vertices = 20;
inline constexpr std::size_t last_few = 4;
/// So that a stop is noticed soon.
inline constexpr double steps_per_slice = 2e7;
/// Of the paths on which a packing ran out of room, so many stay in each round. Most are near twins.
inline constexpr std::array<std::size_t, 3> bottlenecks_kept{8, 4, 2};
}  // namespace witness

/// Greedy packing of a certificate.
namespace packing {
/// The guess as a factor of the witness, and the part of an arc's room that one chain may take.
struct Attempt {
  double guess;
  double part_of_room;
};
/// Low guesses suit a packing that the linear program will improve. Without it they end too high, as the
/// chains that barely fit take the room of later ones.
inline constexpr std::array<Attempt, 2> before_program{{{1.08, 0.55}, {1.2, 0.7}}};
inline constexpr std::array<Attempt, 2> without_program{{{1.22, 0.7}, {1.34, 0.6}}};
inline constexpr Attempt brief{1.3, 0.85};
/// The first of two packings does best if it only just fits.
inline constexpr Attempt gentle{1.26, 0.55};
/// The second guesses this part of the way from the witness to that result, but no less than this part of it.
/// A guess that is too low ends higher than one that fits.
inline constexpr double second_guess = 0.45;
inline constexpr double least_second_guess = 0.915;
inline constexpr double second_raise = 0.01;
/// Their searches are wider than a quick packing's by design.
inline constexpr double patience_of_first = 2;
inline constexpr double patience_of_second = 3;
/// Of the first packing's loads, scaled to the second's guess. With more, the short chains spread too far.
inline constexpr double reserved_part = 0.89;
/// If the result is this far above the first guess, two more guesses lie so far from that towards it.
inline constexpr double worth_retrying = 1.15;
inline constexpr std::array<Attempt, 2> retries{{{0.35, 0.5}, {0.6, 0.5}}};
/// A guess that fails rises by this part, and by ever more, so that a hopeless one ends soon.
inline constexpr double first_raise = 0.02;
inline constexpr double raise_growth = 1.5;
inline constexpr double least_raise_when_slow = 0.002;
/// A chain that fails first tries a larger part of the room. The last, and a guided one, starve no other.
inline constexpr double bold_part = 0.85;
inline constexpr double largest_part = 0.97;
/// A result so far above the witness suggests a comb, for which these factors of the result do better.
inline constexpr double loose = 2;
inline constexpr double roomy_guess = 1.2;
inline constexpr double ample_guess = 4;
inline constexpr double roomy_raise = 0.1;
}  // namespace packing

/// The linear programs, for the ratio and for the regret.
namespace program {
/// With less work, setting the program up takes most of it.
inline constexpr double least_useful_dijkstras = 100;
/// With more, a third round pays, and the program is set up afresh around each better certificate.
inline constexpr double dijkstras_for_three_rounds = 1000;
/// A certificate that stays this far above the witness would mislead the choice among trees, so the default
/// then goes on.
inline constexpr double loose = 1.05;
inline constexpr int most_rounds_when_loose = 6;
/// Bounds the memory.
inline constexpr double most_terms = 1e8;
/// A printed ratio shows little more.
inline constexpr double close_enough = 1.005;
inline constexpr double target_is_met = 1.002;
/// Parts of the gap to the witness, which may be short of the truth: for the target, and above that for the
/// packings that repair an iterate.
inline constexpr double target_part = 0.1;
inline constexpr std::array<double, 2> repair_parts{0.02, 0.2};
inline constexpr double repair_raise = 0.04;
/// An odd count, as the values swing from one iteration to the next.
inline constexpr int iterations_per_check = 5;
/// An arc below this part of the target will not be overloaded before the next check.
inline constexpr double quiet_load = 0.9;
/// Each move is taken this many times over, which about halves the iterations. It must stay below 2.
inline constexpr float overshoot = 1.85F;
/// Steps grow with this power of a chain's length, as a long chain's potential has further to move.
inline constexpr double step_power = 0.35;
/// How slowly the mean of the iterates forgets. It swings less than they do.
inline constexpr double memory = 0.25;
}  // namespace program

namespace regret {
/// With fewer iterations a smaller program proves more, and more gain nothing.
inline constexpr double least_iterations = 80;
inline constexpr double most_iterations = 5000;
/// The bound costs an iteration to compute.
inline constexpr int iterations_per_check = 20;
/// A chain's potential may spread over this many times the arcs of its subtree. Wider, it converges slowly.
inline constexpr double width = 1.75;
/// Potentials start at this part of their shares, about where they end.
inline constexpr double first_part = 0.4;
/// As for the ratio, but these potentials start far from their ends.
inline constexpr double step_power = 0.7;
inline constexpr double memory = 0.2;
/// Witnesses start from the vertices with so much of the dual's flow, which is seldom whole.
inline constexpr std::array least_traffics{0.5, 0.3, 0.15, 0.7};
inline constexpr double part_for_witness = 0.4;
}  // namespace regret

namespace typical {
inline constexpr double dijkstras_per_set = 2;
/// More would not change a printed mean.
inline constexpr double most_sets = 400;
/// For sets of 4, sqrt n and n / 4. Small sets vary most.
inline constexpr std::array parts_of_draws{0.7, 0.22, 0.08};
}  // namespace typical

/// Centre paths, the usual start.
namespace starts {
/// The worst case wants shallower trees than the expected cost does.
inline constexpr double first_depth_price = 0.6;
inline constexpr Range depth_price_for_worst{0.3, 0.7};
inline constexpr Range depth_price_for_plans{0.1, 0.5};
/// Each scale is about half the last, and varies so that starts differ.
inline constexpr Range scale_factor{0.4, 0.6};
/// The rest are twigs, which swaps will redo anyway.
inline constexpr double part_on_paths = 0.1;
/// A lone start on a large graph grows its trunks, and then regions in parallel.
inline constexpr std::uint32_t least_split_graph = 200'000;
inline constexpr double part_on_trunks = 0.003;
inline constexpr std::size_t regions = 4;
/// Terminals are shuffled only within runs, so that scans stay in the order of memory.
inline constexpr std::size_t run_length = 1024;
/// A dense graph's sparse graph is smaller, so it affords up to this many times the Dijkstras.
inline constexpr double most_work_when_sparse = 4;
}  // namespace starts

/// Annealing for the goal `worst`.
namespace annealing {
/// A terminal's mass falls with this power of its rank by distance, so that the small scales count too. The
/// nearest few count alike.
inline constexpr double focus = 0.6;
inline constexpr double plateau = 10;
/// The weight of large sets against small ones in the objective.
inline constexpr double steepness = 2.5;
/// Hotter melts the start's trunks, which swaps rebuild badly.
inline constexpr double first_temperature = 0.35;
/// A larger tree is annealed in pieces that fit the cache: of this size, up to twice as much.
inline constexpr std::uint32_t largest_whole_tree = 40'000;
inline constexpr std::uint32_t least_piece = 8000;
/// No swap crosses from piece to piece, so the tree is cut anew after so many sweeps, and warmed a little
/// again.
inline constexpr int sweeps_per_cutting = 5;
inline constexpr double first_temperature_of_pieces = 0.22;
/// There an edge whose best swap would need this much more heat sits out one more sweep, up to the most.
inline constexpr float miss_per_rest = 0.33F;
inline constexpr float most_rests = 8;
/// A road network, with a cycle for every few vertices, settles in a third of the sweeps that a grid needs.
inline constexpr double sweeps_per_cycle_density = 1.3;
inline constexpr double least_part_of_sweeps = 0.3;
}  // namespace annealing

/// The search for the goals `balanced` and `expected`.
namespace plans {
/// The goal `balanced` pays 1% more on average for a worst case that is lower by about two fifths.
inline constexpr double balanced_exponent = 0.018;
/// Beyond this, the cost no longer counts.
inline constexpr double most_exponent = 2;
/// Each exponent that is tried costs a duel and a certificate, so the search for one is coarse.
inline constexpr double exponent_step = 4;
inline constexpr int exponent_halvings = 2;
/// The work of annealing follows the cycles, from a town's, with one for so many steps, to a grid's.
inline constexpr double size_of_a_block = 35;
inline constexpr double most_meshedness = 6;
/// Towns do better with little heat, grids with more, and dense graphs with most.
inline constexpr std::array heats{0.3, 0.1, 0.7, 0.2};
/// A village has settled by then.
inline constexpr double most_sweeps = 2000;
/// The rest of a run only descends.
inline constexpr double warm_part = 0.9;
/// What is melted needs several more sweeps to set, so with few of them the tree stays cool.
inline constexpr double sweeps_to_set = 8;
inline constexpr double cool_margin = 0.2;
/// A cut that is so many temperatures dearer than the best is not worth a random number.
inline constexpr float out_of_reach = 8;
/// Without a duel, a town's worst case is above this anyway.
inline constexpr double bearable_stretch = 4;
/// What pricing one edge of a cycle counts as, and what each pipe size adds.
inline constexpr double steps_per_edge = 4;
inline constexpr double steps_per_sized_edge = 0.5;
inline constexpr double steps_per_sized_gap = 0.2;
}  // namespace plans

namespace duel {
/// How a duel spends its work, in Dijkstras.
struct Pace {
  /// On a search for rivals that ignores the stock, and on one that improves it.
  double fresh_attack;
  double attack;
  /// The work that lets one more start enter.
  double per_entrant;
  /// A shorter duel is not worth its time.
  double least;
};
/// The worst sets of a tree made for its ratio are hard to find, so most of that work goes into attacks.
inline constexpr Pace pace_for_worst{.fresh_attack = 45, .attack = 12, .per_entrant = 1000, .least = 350};
inline constexpr Pace pace_for_plans{.fresh_attack = 10, .attack = 5, .per_entrant = 240, .least = 100};
/// After so many turns the tree starts again from the best candidate, so that it cannot drift.
inline constexpr int turns_per_restart = 8;
inline constexpr int turns_per_fresh_attack = 4;
/// A soft maximum of the ratios first mends many rivals, and at last the highest.
inline constexpr double first_sharpness = 10;
inline constexpr double last_sharpness = 30;
/// Each is measured again after every attack.
inline constexpr int most_candidates = 10;
/// A tree looks good also when the attack was unlucky. So the rest of the work checks whichever leads: by one
/// part in so many after each restart, and at the end.
inline constexpr double played_part = 0.6;
inline constexpr double parts_between_restarts = 40;
inline constexpr double parts_at_the_end = 8;
inline constexpr double first_check_dijkstras = 10;
/// For the goal `worst`, a town's few cycles settle in half of the work that a grid needs.
inline constexpr double part_without_cycles = 0.5;
inline constexpr double part_per_cycle_density = 1.3;
inline constexpr double largest_part = 1.25;
/// A certificate is too loose to choose between trees that the rivals can tell apart.
inline constexpr double near_tie = 1.01;
}  // namespace duel

/// The trees that the search for `worst` must beat.
namespace challenge {
/// Most are far behind, which a first look shows. Each further one takes so many times the work.
inline constexpr double first_dijkstras = 1.5;
inline constexpr double work_growth = 4;
/// One whose witness stays this close is certified too, as it may have the lower certificate.
inline constexpr double close = 1.03;
}  // namespace challenge

/// The rivals' turn in a duel.
namespace attack {
/// Further rivals of a fresh search have had too little work to compete.
inline constexpr std::size_t most_fresh_rivals = 16;
/// Most searches improve a rival in stock, which is cheaper than finding one.
inline constexpr double new_start_chance = 0.1;
inline constexpr double union_chance = 0.2;
/// Some moves for each rival, and a small one counts as a few vertices more.
inline constexpr double steps_per_vertex = 250;
inline constexpr std::size_t extra_vertices = 10;
/// Walks from the root find the seams that the last swaps opened.
inline constexpr double part_for_walks = 0.3;
inline constexpr std::size_t walk_count = 4;
/// A crowd of near twins would push all other rivals out of the stock.
inline constexpr double least_novelty = 0.02;
}  // namespace attack

/// The tree's turn in a duel. It is short, so that the rivals do not fall far behind.
namespace defence {
inline constexpr double dijkstras_per_turn = 10;
/// The weight of the smooth objective, without which the tree would fit the known rivals and no others.
inline constexpr double smoothing = 9;
/// For plans: little heat, as the tree is cheap already.
inline constexpr double heat = 0.025;
inline constexpr double sweeps = 8;
inline constexpr Budget most_work{30, 10};
/// A step of annealing is much shorter than one of a search for rivals.
inline constexpr double work_per_step = 0.2;
}  // namespace defence

/// The search for the best profit, and its bound.
namespace profit {
/// A shadow price is then known to a ten-thousandth.
inline constexpr int bisections = 18;
/// The knapsack's tables share so many cells, within these limits for each. Up to so many customers it needs
/// none.
inline constexpr double cells_in_all = 2e6;
inline constexpr Range cells{24, 6000};
inline constexpr int most_customers_listed = 12;
/// In growing a network again, the lines that it has cost this part of their price.
inline constexpr double laid_discount = 0.8;
/// The rest of a town is planned well if that costs the part no more than this part of its profit.
inline constexpr double loss_for_the_rest = 1e-3;
/// To lower its ratio, a tree is planned with this chance for those outside the part.
inline constexpr double chance_outside = 0.05;

/// With pipes, a larger core first gets so many rounds of planning for its part, and pruning.
inline constexpr std::uint32_t city_core = 12'000;
inline constexpr int city_rounds = 2;

/// One stage of annealing. Of two numbers, the first holds at its start and the second at its end.
struct Cooling {
  /// Side by side, each with this part of the work.
  std::size_t runs;
  double work;
  /// In the mean cost of a customer's lines, and of one line.
  double first_heat;
  double last_heat;
  /// What the search pays of the whole plan's cost.
  std::pair<double, double> whole_share;
  /// A hot tree is dear, so revenues count this much more at first, lest districts are dropped for good.
  double optimism = 0;
  /// The part of a limit by which it is exceeded where the penalty is as steep as a usual toll.
  std::pair<double, double> tolerance{1, 0.03};
  bool ends_within_limits = false;
};
inline constexpr Cooling exploring{4, 0.135, 1.5, 0.1, {0.2, 0.06}, 0.15};
inline constexpr Cooling merging{2, 0.16, 1, 0.1, {0.06, 0.06}};
inline constexpr Cooling finishing{2, 0.12, 0.2, 0.02, {0.05, 0.005}, 0, {0.3, 0.01}};
/// In place of those three, on a large graph.
inline constexpr Cooling alone{2, 0.35, 2.5, 0.02, {0.15, 0.01}, 0.1};
/// Where those who must be served still break a limit.
inline constexpr Cooling relieving{2, 0.5, 1, 0.1, {0.05, 0.05}, 0, {0.1, 1e-6}, true};
inline constexpr double part_with_optimism = 0.6;
/// The work follows the cycles, from a town's, with one for so many steps, and grows faster up to a town's
/// size.
inline constexpr double size_of_a_cycle = 28;
inline constexpr Range meshedness{0.5, 2.5};
inline constexpr double size_of_a_town = 5000;
/// With less work than this, heat would undo the start; with less than half, there is none for merging.
inline constexpr double dijkstras_for_full_heat = 15000;
/// After each epoch, all lines are priced anew, and the tolls move by a part of their penalties' slopes.
inline constexpr Range epochs{20, 200};
inline constexpr double epoch_per_vertex = 100;
inline constexpr double toll_step = 0.3;
/// About a twentieth of a second.
inline constexpr double most_work_after_a_stop = 6e6;
/// A cut lies up to 2 to the power of a number below this many edges from the new one.
inline constexpr std::uint32_t cut_scales = 6;
inline constexpr double work_for_customers = 0.16;
inline constexpr double chance_of_dearer_tap = 0.15;
inline constexpr double chance_to_drop = 0.3;
inline constexpr Range price_factor{0.75, 1.25};
/// A branch of more vertices is chosen anew the less often, the larger it is.
inline constexpr double large_branch = 1000;
}  // namespace profit

/// For the bound on profit.
namespace proof {
/// A town's balls take a tenth of this. It also bounds the size of the proof.
inline constexpr Budget ascent{3000, 150};
/// These steps take a few hundredths of a second, and are spent even past a time limit, as without them the
/// bound says nothing.
inline constexpr double least_ascent = 2e6;

/// The rest is for the proof that minds every size. It needs so many potentials for each customer.
inline constexpr double least_ball = 70;
/// A level takes this share of the potentials that are left, and the last pass may bring them to this
/// multiple.
inline constexpr double share_of_a_level = 0.62;
inline constexpr double last_pass = 1.05;
/// Each level has so many times fewer.
inline constexpr double fewer_stations = 6;
inline constexpr double steps_for_a_potential = 32;
/// A turn's ball has so many times the vertices of the last. Smaller turns gain nothing.
inline constexpr double ball_growth = 1.5;
/// Up to so many keep all their digits.
inline constexpr double few_potentials = 5e4;
inline constexpr double slope_for_others = 0.4;
/// The slopes of a tariff's lines below and above the planned load, and at a dead end's last step, over those
/// of the chords between the sizes.
inline constexpr double tilt_below = 1.15;
inline constexpr double tilt_above = 0.85;
inline constexpr double steepest_step = 5;
/// For the price of each limit.
inline constexpr int price_trials = 4;
inline constexpr double first_change = 0.2;
}  // namespace proof

/// For the exact solver.
namespace steiner {
/// Balls are put off up to this level. More levels gain nothing.
inline constexpr int most_surplus = 3;
/// Customers who go on apart give a better bound than as a group, but each scans the whole ball.
inline constexpr double most_arcs_apart = 2000;
/// A turn scans so many times the arcs of the last. Nearer to 1 is slower, and tends to a better bound.
inline constexpr double ball_growth = 1.25;
/// Balls can overlap without end, as when terminals hang from long edges.
inline constexpr Budget ascent{300, 40};
/// Of nodes within nodes, which the stack must hold.
inline constexpr int most_levels = 120;
inline constexpr double steps_of_a_node = 500;
inline constexpr unsigned passes = 3;
/// Subsets of more terminals are seldom searched to the end.
inline constexpr int few_terminals = 32;
/// So few take no more than a Dijkstra for each subset, and are solved on any budget.
inline constexpr int always_subsets = 4;
/// That search gives up if this share of its work has not closed this share of the gap.
inline constexpr double early = 0.15;
/// Once this share of the edges is ruled out, the instance is reduced again.
inline constexpr double dead_to_hand_on = 0.05;
inline constexpr double dead_before_trials = 0.1;
inline constexpr double shrinking_to_pack_again = 0.9;
/// Less work gives no further tree, and closes no branch.
inline constexpr double dijkstras_to_go_on = 25;
inline constexpr double dijkstras_to_branch = 500;
/// Each of the work that is left.
inline constexpr double share_for_an_ascent = 0.15;
inline constexpr double share_for_subsets = 0.75;
inline constexpr double share_for_packing = 0.7;
inline constexpr double share_for_trials = 0.85;
inline constexpr double share_for_a_trial = 0.1;
inline constexpr int trials_in_vain = 30;
/// In vertices. It grows while the trials are solved.
inline constexpr double first_neighbourhood = 100;
/// The first trial has the vertices that the linear program serves by more than this.
inline constexpr double served_enough = 0.2;
}  // namespace steiner

/// For the linear program of the cuts.
namespace packing {
/// A sweep takes so many columns in the time of one step of a Dijkstra.
inline constexpr double columns_in_a_step = 8;
/// Fewer sweeps do not get past the ascent.
inline constexpr double least_sweeps = 120;
inline constexpr int rounds = 50;
inline constexpr int sweeps_in_a_round = 3;
inline constexpr int last_sweeps = 20;
inline constexpr double progress_for_new_cuts = 0.9;
/// Over a usual cut's first value.
inline constexpr double first_scale = 2;
inline constexpr double last_scale = 0.2;
inline constexpr double overshoot = 1.3;
/// A cut without a value goes if its columns are used by more than this, and a new one must lack that.
inline constexpr double idle_use = 1.2;
inline constexpr double least_lack = 0.12;
/// Of one group's flow in one round.
inline constexpr double thinnest_path = 0.04;
inline constexpr int most_paths = 30;
inline constexpr int most_cuts = 10;
}  // namespace packing

/// For the choice among candidate sources.
namespace sites {
/// A quick tree grows as Prim's does, but each edge also counts this share of the way from the source.
inline constexpr double share_of_the_way = 0.4;
inline constexpr int bisections = 9;
/// Of the annealing's budget in Dijkstras, for each quick rating after those of the single sites.
inline constexpr double dijkstras_for_a_rating = 10;
/// While no more are open, a candidate is tried in place of each.
inline constexpr std::size_t few = 3;
/// So many choices enter a heat, each with this share of one search's work.
struct Heat {
  std::size_t entrants;
  double work;
};
inline constexpr std::array<Heat, 3> heats{{{10, 0.04}, {4, 0.12}, {2, 1}}};
inline constexpr double part_of_time = 0.5;
}  // namespace sites

/// For the annealing of serving areas.
namespace cabinets {
/// The nodes to visit: so many for each one of the tree, and in a city fewer.
inline constexpr double least_work = 2e5;
inline constexpr double visits = 800;
inline constexpr double ample_work = 5e6;
inline constexpr double visits_in_a_city = 40;
/// As shares of what an area's cabinet and cables cost, and of the first heat.
inline constexpr double first_heat = 0.01;
inline constexpr double last_heat = 0.01;
/// A tree of fewer nodes is annealed again and again, from these heats in turn.
inline constexpr std::size_t small_tree = 200;
inline constexpr std::size_t small_rounds = 12;
inline constexpr std::array small_heats{0.5, 0.15, 0.03};
inline constexpr double chance_of_rare_move = 0.1;
inline constexpr double chance_of_several_branches = 0.25;
inline constexpr double chance_of_other_customers = 0.5;
/// A tree that needs more than this times the load over the capacity is tried with branches moved.
inline constexpr double tolerable_waste = 1.25;
/// The worst case may rise by it, so a smaller share of the cost is not worth it.
inline constexpr double least_saving = 0.005;
inline constexpr std::size_t rounds_of_swaps = 3;
/// For each round: the swaps, and the vertices to visit.
inline constexpr std::size_t most_swaps = 100;
inline constexpr std::size_t work_for_swaps = 200'000;
inline constexpr double chance_to_turn = 0.95;
/// As a share of an area's customers.
inline constexpr double least_moved = 0.1;
}  // namespace cabinets

/// The search of all spanning trees.
namespace best_tree {
/// Within both it always ends. Beyond them it has so many steps, which are about a twentieth of a second.
inline constexpr std::uint32_t sure_vertices = 10;
inline constexpr std::size_t sure_edges = 20;
inline constexpr double most_steps = 1e7;
}  // namespace best_tree

/// What joins the searches and the bounds.
namespace build {
/// With a time limit, the planner's tree must leave time for the search, and the search for the bounds.
inline constexpr double part_of_time_for_planner = 0.2;
inline constexpr double part_of_time_for_search = 0.7;
/// In a larger town the Steiner solver's restarts gain 0.05%, and take as long as the whole search.
inline constexpr std::uint32_t large_core = 20'000;
/// On a large graph every certificate lies well above its witness, so a clearly higher witness settles it.
inline constexpr std::uint32_t large_graph = 100'000;
inline constexpr double clearly_higher = 1.05;
/// So does a quick packing that ends this far above the best certificate, as more work would not make up for
/// it.
inline constexpr double quick_packing_excess = 1.12;
/// Before a tree with a clearly lower witness loses by its certificate, that gets so many times the work.
inline constexpr double work_when_passed_over = 20;
/// A smaller saving is within what another seed gives.
inline constexpr double least_saving_to_tell = 0.005;
}  // namespace build

}  // namespace onetree::tuning
