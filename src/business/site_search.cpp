// No small move of a tree could pay for a plant, so the sites are chosen around the search for the tree.
// Quick ratings lead from the best single site, by opening, closing and exchanging one at a time. The best
// choices then race in heats of more and more annealing, and the last two get a whole search each.
#include "business/site_search.hpp"

#include <tbb/parallel_for.h>
#include <tbb/parallel_for_each.h>

#include <map>
#include <set>

#include "business/profit_search.hpp"
#include "business/site_rater.hpp"
#include "graph/span_from.hpp"
#include "problem/sites.hpp"
#include "problem/use.hpp"
#include "tuning/constants.hpp"
#include "tuning/presets.hpp"

namespace onetree {
namespace {

/// In rising order.
using Sites = std::vector<Vertex>;

Sites toggled(Sites sites, Vertex site) {
  if (std::erase(sites, site) == 0) sites.insert(std::ranges::upper_bound(sites, site), site);
  return sites;
}

Ledger ledger_for_sites(const Problem& problem) {
  const Ledger ledger(problem, problem.root());
  return has_revenues(problem) ? ledger : ledger.serving_all();
}

class SiteSurvey {
 public:
  SiteSurvey(const Problem& problem, Run& run) : ledger_(ledger_for_sites(problem)), run_(run) {
    std::vector<Sites> singles;
    for (const Vertex source : problem.network().sources) singles.push_back({source});
    rate(singles);
    for (const Sites& single : ranking()) by_merit.push_back(single.front());
    for (const Vertex source : problem.network().sources) {
      if (!ratings_.contains({source})) by_merit.push_back(source);
    }
    const Graph& graph = problem.graph();
    const double dijkstras =
        effort_for(problem.choices().preset)
            .profit_annealing.dijkstras(static_cast<double>(graph.vertex_count() + graph.arcs().size()));
    most_ratings_ =
        3 * singles.size() + static_cast<std::size_t>(dijkstras / tuning::sites::dijkstras_for_a_rating);
    // One site in the middle may beat any pair that holds it, and yet lose to two at the ends.
    for (Sites best; best != ranking().front();) {
      best = ranking().front();
      improve(best, true);
      const std::vector<Sites> all = ranking();
      const auto wider = std::ranges::find(all, all.front().size() + 1, &Sites::size);
      if (wider != all.end()) improve(*wider, false);
    }
  }

  /// All that were rated, best first.
  [[nodiscard]] std::vector<Sites> ranking() const {
    std::vector<Sites> all;
    for (const auto& [sites, rating] : ratings_) all.push_back(sites);
    std::ranges::stable_sort(all, {}, &Sites::size);
    std::ranges::stable_sort(
        all, [&](const Sites& a, const Sites& b) { return ratings_.at(a).beats(ratings_.at(b)); });
    return all;
  }
  [[nodiscard]] Tree tree_from(const Sites& sites) const { return rater_.sketch(sites).tree; }

  /// The candidates, by what each is worth alone.
  std::vector<Vertex> by_merit;

 private:
  void rate(std::vector<Sites> choices) {
    std::erase_if(choices, [&](const Sites& sites) { return sites.empty() || ratings_.contains(sites); });
    std::vector<std::optional<SiteRater::Rating>> found(choices.size());
    tbb::parallel_for(std::size_t{0}, choices.size(), [&](std::size_t i) {
      if (i == 0 || !run_.should_stop()) found[i] = rater_.sketch(choices[i]).rating;
    });
    for (std::size_t i = 0; i < choices.size(); ++i) {
      if (const auto& rating = found[i]) ratings_.emplace(choices[i], *rating);
    }
  }

  /// A site may take the place of the one that feeds it, and of any while few are open.
  [[nodiscard]] static std::vector<Sites> exchanges(const Sites& open, Vertex site, Vertex feeder) {
    std::vector<Sites> moves;
    for (const Vertex other : std::ranges::binary_search(open, site) ? Sites() : open) {
      if (other == feeder || open.size() <= tuning::sites::few)
        moves.push_back(toggled(toggled(open, other), site));
    }
    return moves;
  }

  void improve(Sites best, bool may_change_count) {
    std::vector<Vertex> feeder = sources_above(ledger_.problem, tree_from(best));
    for (std::size_t turn = 0, idle = 0; idle < by_merit.size(); ++turn, ++idle) {
      if (ratings_.size() >= most_ratings_ || run_.should_stop()) return;
      run_.report("choosing the sites",
                  static_cast<double>(ratings_.size()) / static_cast<double>(most_ratings_));
      const Vertex site = by_merit[turn % by_merit.size()];
      std::vector<Sites> moves = exchanges(best, site, feeder[site]);
      if (may_change_count) moves.push_back(toggled(best, site));
      rate(moves);
      for (const Sites& move : moves) {
        if (!ratings_.contains(move) || !ratings_.at(move).beats(ratings_.at(best))) continue;
        best = move;
        feeder = sources_above(ledger_.problem, tree_from(best));
        idle = 0;
      }
    }
  }

  Ledger ledger_;
  SiteRater rater_{ledger_};
  Run& run_;
  std::map<Sites, SiteRater::Rating> ratings_;
  std::size_t most_ratings_ = 0;
};

/// A choice of sites whose plants are paid for, and the best that is known for it.
struct Entrant {
  Entrant(const Problem& problem, Sites own_sites, const Tree& start)
      : sites(std::move(own_sites)),
        ledger(ledger_for_sites(opening(problem, sites)).having_paid(sites)),
        best(ledger, span_from(ledger.problem.graph(), start)) {}

  [[nodiscard]] bool is_allowed() const { return best.part.breaches.empty(); }
  [[nodiscard]] double profit() const { return best.part.profit() - ledger.paid; }

  Sites sites;
  Ledger ledger;
  TreeWithPart best;
};

Sites sorted_sites(Sites sites) {
  std::ranges::sort(sites);
  return sites;
}

class SiteRace {
 public:
  SiteRace(const Problem& problem, Run& run) : problem_(problem), run_(run), survey_(problem, run) {}

  ChosenSites choose() && {
    std::vector<Sites> ranking = survey_.ranking();
    ranking.resize(std::min(ranking.size(), run_.should_stop() ? 1 : tuning::sites::heats.front().entrants));
    field_.resize(ranking.size());
    tbb::parallel_for(std::size_t{0}, ranking.size(),
                      [&](std::size_t i) { field_[i] = entrant(ranking[i]); });
    for (const auto [entrants, work] : tuning::sites::heats) {
      field_.resize(std::min(field_.size(), entrants));
      if (const auto& drawn = problem_.choices().compare; drawn && work == 1) enter_drawing(*drawn);
      tbb::parallel_for_each(field_, [&, work = work](auto& each) { train(each, work); });
      rank();
    }
    open_more_until_allowed();
    const Entrant& winner = *field_.front();
    ChosenSites chosen{winner.ledger.problem, winner.best.tree};
    if (field_.size() > 1 && field_[1]->is_allowed())
      chosen.other = {field_[1]->sites, winner.profit() - field_[1]->profit()};
    return chosen;
  }

 private:
  using Entry = std::unique_ptr<Entrant>;

  [[nodiscard]] Entry entrant(const Sites& sites) const {
    return std::make_unique<Entrant>(problem_, sites, survey_.tree_from(sites));
  }

  void enter_drawing(const Tree& drawn) {
    field_.push_back(std::make_unique<Entrant>(problem_, sorted_sites(sources_feeding(problem_, drawn)),
                                               served_part(drawn, problem_.network().demand.value())));
  }

  void train(Entry& own, double work) const {
    if (own->ledger.budget >= 0)
      own->best = most_profitable_tree(own->ledger, own->best, problem_.choices().preset, run_, {}, work);
    if (const Sites used = sorted_sites(own->best.part.opened()); !used.empty() && used != own->sites)
      own = std::make_unique<Entrant>(problem_, used, own->best.tree.subtree(own->best.part.served));
  }

  void rank() {
    // Among those that break a limit, the quick ratings know best.
    std::ranges::stable_sort(
        field_, {}, [](const Entry& each) { return each->is_allowed() ? -each->profit() : HUGE_VAL; });
    std::set<Sites> seen;
    std::vector<Entry> distinct;
    for (Entry& each : field_) {
      if (seen.insert(each->sites).second) distinct.push_back(std::move(each));
    }
    field_ = std::move(distinct);
  }

  // A quick rating cannot tell whether the loads can be shared out within the pipes and the plants.
  void open_more_until_allowed() {
    const auto is_signed = [](const Ledger::Entry& entry) { return entry.is_signed; };
    if (std::ranges::none_of(field_.front()->ledger.entries, is_signed)) return;
    Sites sites = field_.front()->sites;
    std::vector<Vertex> closed = survey_.by_merit;
    std::erase_if(closed, [&](Vertex v) { return std::ranges::binary_search(sites, v); });
    for (std::size_t opened = 0; !field_.front()->is_allowed() && opened < closed.size();) {
      for (const std::size_t end = std::min(2 * opened + 1, closed.size()); opened < end; ++opened)
        sites = toggled(sites, closed[opened]);
      field_.resize(1);
      field_.front() = entrant(sites);
      Entry trained = entrant(sites);
      train(trained, 1);
      if (trained->is_allowed()) field_.front() = std::move(trained);
    }
  }

  const Problem& problem_;
  Run& run_;
  SiteSurvey survey_;
  std::vector<Entry> field_;
};

}  // namespace

ChosenSites choose_sites(const Problem& problem, Run& run) {
  run.limit_time_to(tuning::sites::part_of_time);
  return SiteRace(problem, run).choose();
}

}  // namespace onetree
