// A stored plan names the junctions and weights of the graph that it was built on, so it opens only on that.
#include <fmt/format.h>

#include "gis/rules.hpp"
#include "io/results/certificate_file.hpp"
#include "io/results/plan_record.hpp"
#include "onetree/stored.hpp"
#include "problem/reach.hpp"
#include "problem/sites.hpp"
#include "problem/terms.hpp"
#include "problem/use.hpp"
#include "project/load.hpp"
#include "project/record.hpp"
#include "project/stored_tree.hpp"

namespace onetree {
namespace {

Problem with_own_diversity(const Spec& spec, const Problem& problem, std::string_view record) {
  const std::optional<double> diversity = diversity_in(record);
  if (!diversity || spec.has("diversity") || problem.parts().diversity < 1) return problem;
  ProblemParts parts = problem.parts();
  parts.diversity = *diversity;
  parts.network.notices.push_back(
      fmt::format("diversity: {}, as the plan was built; --diversity gives another", *diversity));
  return Problem(std::move(parts)).with(problem.choices());
}

void mind_stored_cabinets(OpenedPlan& plan) {
  const bool is_priced_anew = !plan.layer || !plan.problem.pipes().empty();
  if (plan.design.plan.empty() || has_cabinets(plan.problem) || !is_priced_anew) return;
  plan.design.plan.clear();
  Choices choices = plan.problem.choices();
  choices.warnings.emplace_back("the plan has cabinets, which do not count here, as no --cabinets are given");
  plan.problem = plan.problem.with(std::move(choices));
}

class PlanOpener {
 public:
  PlanOpener(const Spec& spec, const OptionValue& tree, bool is_for_proof,
             const std::optional<std::string>& certificate)
      : spec_(spec), tree_(tree, spec.systems), is_for_proof_(is_for_proof) {
    if (certificate) certificate_ = load_bytes(*certificate);
    if (!is_map(spec)) return;
    record_ = Record::parse(tree_.built_with());
    if (certificate_) certified_ = map_of_certificate(*certificate_);
    if (!record_) record_ = Record::parse(certified_.built_with);
    if (record_ && record_->rules > newest_map_rules) {
      throw InputError(fmt::format(
          "{}: a newer onetree built this plan, by version {} of the rules for maps; this one knows {}",
          tree.text, record_->rules, newest_map_rules));
    }
  }

  [[nodiscard]] OpenedPlan open() const {
    OpenedPlan plan = is_map(spec_) ? on_the_map() : attempt({});
    if (const auto& reach = plan.problem.parts().reach; reach && reach->root != plan.tree.root())
      plan.problem = within_reach_of(plan.problem, plan.tree.root());
    if (has_column(plan.problem.customers(), &Customer::load))
      plan.problem = with_own_diversity(spec_, plan.problem, tree_.built_with());
    plan.problem = load_choices(spec_, plan.problem, plan.tree.root());
    plan.design = tree_.design(spec_.has("as-planned"));
    mind_stored_cabinets(plan);
    return plan;
  }

 private:
  [[nodiscard]] OpenedPlan on_the_map() const {
    try {
      return by_its_rules(false);
    } catch (const InputError& error) {
      if (!spec_.has("existing")) throw;
      // The tree may be from before those lines were laid, and they a part of it.
      try {
        return by_its_rules(true);
      } catch (const InputError&) {
        throw error;  // NOLINT: the first reading is the one that was asked for.
      }
    }
  }

  [[nodiscard]] OpenedPlan by_its_rules(bool keeps_edges) const {
    if (record_) return attempt({record_->rules, keeps_edges});
    std::optional<OpenedPlan> plan;
    with_fitting_rules([&](unsigned rules) { plan = attempt({rules, keeps_edges}); });
    return std::move(plan).value();
  }

  [[nodiscard]] Problem as_certified(const Problem& problem) const {
    auto network = certified_.weights.empty() ? std::nullopt
                                              : with_certified_weights(problem.network(), certified_.weights);
    if (!network) return problem;
    ProblemParts parts = problem.parts();
    parts.network = std::move(*network);
    return Problem(std::move(parts)).with(problem.choices());
  }

  [[nodiscard]] OpenedPlan attempt(const LoadOptions& options) const {
    const Problem problem = as_certified(load_parts(spec_, options));
    const auto explained = [&](const Error& error) {
      const std::optional<Record> now = Record::parse(problem.network().built_with);
      return error.what() + (record_ && now ? record_->difference_from(*now) : "");
    };
    try {
      return fitted_to(problem, options.rules);
    } catch (const InputError& error) {
      throw InputError(explained(error));
    } catch (const CheckFailed& error) {
      const bool needs_same_digits = certificate_ && is_map(spec_) && certified_.weights.empty();
      throw CheckFailed(explained(error) + (needs_same_digits
                                                ? "; the certificate lists no weights, so if another kind of "
                                                  "system made it, make a new one with evaluate"
                                                : ""));
    }
  }

  [[nodiscard]] OpenedPlan fitted_to(const Problem& problem, unsigned rules) const {
    auto [tree, warnings] = tree_.fitted(problem, tolerance_of(spec_), is_for_proof_);
    if (rules < newest_map_rules) warnings.insert(warnings.begin(), older_rules_warning);
    OpenedPlan plan{problem.with({.root = problem.choices().root, .warnings = std::move(warnings)}),
                    without_idle_sources(problem, std::move(tree))};
    if (certificate_) plan.certificate = parse_certificate(*certificate_, problem.graph(), plan.tree);
    return plan;
  }

  const Spec& spec_;
  TreeInput tree_;
  bool is_for_proof_;
  std::optional<InputText> certificate_;
  CertifiedMap certified_;
  /// Without one, the rules are guessed.
  std::optional<Record> record_;
};

OpenedPlan open_alone(Spec spec, const std::string& path) {
  std::string record;
  OpenedPlan plan =
      open_lone_tree(path, spec.values("root").size() == 1 ? spec.text("root") : std::nullopt, &record);
  spec.erase("root");
  spec.start_from(plan.problem);
  plan.problem = with_own_diversity(spec, load(spec, {.keeps_edges = true}), record);
  plan.tree = without_laid_costs(plan.problem.network(), plan.tree);
  if (plan.layer) plan.design.plan = lines_for_cabinets(*plan.layer);
  mind_stored_cabinets(plan);
  return plan;
}

}  // namespace

std::optional<std::string> with_fitting_rules(const std::function<void(unsigned rules)>& attempt) {
  std::exception_ptr first_error;
  std::exception_ptr first_failed_check;
  for (unsigned version = newest_map_rules; version > 0; --version) {
    try {
      attempt(version);
      return version < newest_map_rules ? std::optional(older_rules_warning) : std::nullopt;
    } catch (const CheckFailed&) {
      if (!first_failed_check) first_failed_check = std::current_exception();
    } catch (const InputError&) {
      if (!first_error) first_error = std::current_exception();
    }
  }
  std::rethrow_exception(first_failed_check ? first_failed_check : first_error);
}

OpenedPlan open_plan(const Spec& spec, const OptionValue& tree) {
  if (!spec.has("graph") && spec.start() == nullptr) return open_alone(spec, tree.text);
  return PlanOpener(spec, tree, false, std::nullopt).open();
}

OpenedPlan open_proof(const Spec& spec, const OptionValue& tree,
                      const std::optional<std::string>& certificate) {
  return PlanOpener(spec, tree, true, certificate).open();
}

}  // namespace onetree
