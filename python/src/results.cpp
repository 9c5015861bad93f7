// The searches, and the bounds that they give.
#include "bindings.hpp"
#include "onetree/io.hpp"
#include "onetree/spec.hpp"
#include "onetree/steiner.hpp"

namespace onetree::python {
namespace {

using Vertices = std::vector<Vertex>;

std::tuple<Vertices, double, Tree> witness_tuple(const Witness& witness) {
  return {witness.terminals, witness.tree_cost, witness.cheaper};
}

void bind_solution(nb::module_& module) {
  nb::class_<Certificate>(module, "Certificate").def_ro("upper", &Certificate::upper);
  nb::class_<Evaluation>(module, "Evaluation")
      .def_prop_ro("worst_case",
                   [](const Evaluation& of) { return std::pair(of.worst_case.lower, of.worst_case.upper); })
      .def_prop_ro("witness", [](const Evaluation& of) { return witness_tuple(of.witness); })
      .def_prop_ro("regret",
                   [](const Evaluation& of) {
                     return of.regret ? std::optional(std::tuple(of.regret->lower, of.regret->upper,
                                                                 witness_tuple(of.regret->witness)))
                                      : std::nullopt;
                   })
      .def_prop_ro("typical",
                   [](const Evaluation& of) {
                     nb::dict ratios;
                     for (const TypicalRatio& each : of.typical)
                       ratios[nb::int_(each.terminals)] = each.ratio;
                     return ratios;
                   })
      .def_prop_ro(
          "take_up",
          [](const Evaluation& of) {
            nb::list rows;
            for (const auto& [spread, percent, terminals, sets, cost, hindsight, priced, laid] : of.take_up)
              rows.append(nb::make_tuple(spread_name(spread), percent, terminals, sets, cost, hindsight,
                                         priced, laid));
            return rows;
          })
      .def_prop_ro("exact", [](const Evaluation& of) { return of.worst_case.exact; })
      .def_ro("certificate", &Evaluation::certificate);
  nb::class_<GammaCondition>(module, "GammaCondition")
      .def_ro("gamma", &GammaCondition::gamma)
      .def_ro("needed", &GammaCondition::needed)
      .def_ro("holds", &GammaCondition::holds);
  nb::class_<PaperSummary>(module, "PaperSummary")
      .def_prop_ro("family", [](const PaperSummary& of) { return family_name(of.family); })
      .def_ro("reason", &PaperSummary::reason)
      .def_ro("levels", &PaperSummary::levels)
      .def_ro("gamma_condition", &PaperSummary::gamma_condition)
      .def_ro("ratio_bound", &PaperSummary::ratio_bound);
  picklable_class<BuildResult>(module, "BuildResult")
      .def_ro("tree", &BuildResult::tree)
      .def_ro("evaluation", &BuildResult::evaluation)
      .def_ro("paper", &BuildResult::paper)
      .def_prop_ro(
          "stopped",
          [](const BuildResult& of) { return of.stopped || (of.evaluation && of.evaluation->stopped); })
      .def_ro("warnings", &BuildResult::warnings)
      .def_prop_ro("passed_over",
                   [](const BuildResult& of) {
                     return of.passed_over
                                ? std::optional(std::pair(of.passed_over->saving, of.passed_over->upper))
                                : std::nullopt;
                   })
      .def_prop_ro("profit",
                   [](const BuildResult& of) {
                     const auto& own = of.profit;
                     return own ? std::optional(std::tuple(own->lower, own->upper, own->customers,
                                                           own->revenue, own->cost, own->payback_years,
                                                           own->break_even_factor, own->optimal))
                                : std::nullopt;
                   })
      .def_ro("worst_case_is_optimal", &BuildResult::worst_case_is_optimal)
      .def_prop_ro(
          "goal",
          [](const BuildResult& of) { return of.goal ? std::optional(goal_name(*of.goal)) : std::nullopt; })
      .def_prop_ro("meets_max_ratio", &BuildResult::meets_max_ratio)
      .def("baselines", [](const BuildResult& result) {
        std::vector<std::pair<std::string_view, BuildResult>> baselines;
        baselines.reserve(result.baselines.size());
        for (const Baseline& each : result.baselines) {
          baselines.emplace_back(
              method_name(each.method),
              BuildResult{.tree = each.tree, .evaluation = each.evaluation, .take_up = result.take_up});
        }
        return baselines;
      });
}

}  // namespace

void bind_results(nb::module_& module) {
  bind_solution(module);
  module.def("solve", [](const Problem& problem, const RunArguments& arguments) {
    return run_interruptibly(arguments, [&](const RunOptions& run) { return solve(problem, run); });
  });
  nb::class_<StoredDesign>(module, "StoredDesign").def(nb::init<>());
  module.def("stored_design", stored_design, WithoutGil());
  module.def("stored_design", [](const OpenedPlan& plan) { return plan.design; });
  module.def("evaluate", [](const Problem& problem, const Tree& tree, const StoredDesign& stored,
                            const RunArguments& arguments) {
    return run_interruptibly(
        arguments, [&](const RunOptions& run) { return evaluate_stored(problem, tree, stored, run); });
  });
  module.def("with_take_up_of", [](const Problem& problem, const Solution& solution) {
    return problem.with({.take_up = solution.take_up});
  });
  module.def("steiner", [](const Problem& problem, const std::optional<Vertices>& terminals,
                           const std::optional<std::vector<std::pair<Vertex, double>>>& pairs,
                           const RunArguments& arguments) {
    std::optional<std::vector<Prize>> prizes;
    if (pairs) {
      prizes.emplace();
      for (const auto& [v, value] : *pairs) prizes->push_back({v, value});
    }
    const SteinerTask task = steiner_task(problem, terminals, std::move(prizes));
    return run_interruptibly(arguments, [&](const RunOptions& run) {
      PrizeResult found =
          prize_steiner(problem.graph(), task.terminals, task.prizes, problem.choices().preset, run);
      Vertices served = task.terminals;
      for (const Prize& prize : task.prizes) {
        if (found.tree.contains(prize.vertex)) served.push_back(prize.vertex);
      }
      return std::tuple(std::move(found.tree), served, found.lower, found.optimal, found.objective,
                        task.warnings);
    });
  });
  module.def(
      "verify",
      [](const Problem& problem, const Tree& tree, const Certificate& certificate) {
        verify_profit(problem, tree.root(), certificate);
        return verify(with_opened_sources(problem, tree).graph(), tree, certificate,
                      problem.network().demand);
      },
      WithoutGil());
  module.def("priced_bound",
             [](const Problem& problem, double upper) { return priced_bound(problem, upper); });
  module.def("bounds_text", [](double lower, double upper) { return worst_case_text({lower, upper}); });
  module.def("summary_json", nb::overload_cast<const Problem&, const Solution&>(summary_json), WithoutGil());
  module.def("summary", nb::overload_cast<const Problem&, const Solution&>(summary_text), WithoutGil());
  module.def("details", details_text, WithoutGil());
  module.def("report", [](const Problem& problem, const Solution& solution, const std::string& title,
                          const RunArguments& arguments) {
    return run_interruptibly(arguments, [&](const RunOptions& run) {
      return report_html(problem, solution, {title, python_spelling()}, run);
    });
  });
  module.def(
      "save_certificate",
      [](const Path& path, const Certificate& certificate, const Problem& problem, const Tree& tree) {
        write_certificate(path, certificate, problem.graph(), tree);
      },
      WithoutGil());
}

}  // namespace onetree::python
