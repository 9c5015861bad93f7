#include <fmt/format.h>

#include "bindings.hpp"
#include "graph/disjoint_sets.hpp"
#include "graph/hub.hpp"
#include "graph/validate.hpp"
#include "onetree/io.hpp"
#include "onetree/output.hpp"
#include "onetree/report.hpp"
#include "onetree/steiner.hpp"
#include "onetree/stored.hpp"
#include "report/wording.hpp"

namespace onetree::python {
namespace {

using Vertices = std::vector<Vertex>;
/// The goal, the take-up, the scenarios and the largest ratio.
using GoalArguments =
    std::tuple<Goal, std::optional<std::pair<double, double>>, std::vector<Vertices>, std::optional<double>>;

auto tree_edges(const Tree& tree) {
  std::vector<std::tuple<Vertex, Vertex, double, std::optional<EdgeId>>> edges;
  for (const Vertex v : tree.preorder().subspan(1)) {
    const Tree::Link& link = tree.links()[v];
    edges.emplace_back(link.parent, v, link.weight,
                       link.edge == no_edge ? std::nullopt : std::optional(link.edge));
  }
  return edges;
}

Tree tree_from_edges(const Plan& plan, const std::vector<std::pair<Vertex, Vertex>>& given, Vertex root) {
  std::vector<Edge> ends;
  ends.reserve(given.size());
  for (const auto& [u, v] : given) ends.push_back({u, v, 0});
  hang_sources(plan.network, ends);
  const Graph& graph = plan.network.graph;
  const auto refusal = [&](Vertex u, Vertex v, std::string_view cause) {
    return InputError(fmt::format("tree edge {} - {} {}", graph.name(u), graph.name(v), cause));
  };
  DisjointSets pieces(graph.vertex_count());
  std::vector<bool> chosen(plan.network.edges.size());
  for (const auto& [u, v, weight] : ends) {
    if (!pieces.unite(u, v)) throw refusal(u, v, "closes a cycle");
    const Arc* const arc = graph.find_arc(u, v);
    if (arc == nullptr) throw refusal(u, v, "is not in the graph");
    chosen[arc->edge] = true;
  }
  std::vector<Tree::Link> links(graph.vertex_count());
  Vertices joined{root};
  for (std::size_t i = 0; i < joined.size(); ++i) {
    for (const Arc& arc : graph.arcs(joined[i])) {
      if (!chosen[arc.edge] || arc.head == links[joined[i]].parent) continue;
      links[arc.head] = {joined[i], arc.edge, arc.weight};
      joined.push_back(arc.head);
    }
  }
  Tree tree(root, std::move(links), graph.names());
  require_spanning_tree(graph, tree);
  for (const auto& [u, v, weight] : ends) {
    if (!tree.contains(u)) throw refusal(u, v, "is not joined to the root");
  }
  return tree;
}

void bind_tree(nb::module_& module) {
  module.def("tree_from_edges", tree_from_edges, WithoutGil());
  picklable_class<Tree>(module, "Tree")
      .def_prop_ro("root", &Tree::root)
      .def_prop_ro("weight", &Tree::weight)
      .def_prop_ro("size", [](const Tree& tree) { return tree.preorder().size(); })
      .def("edges", tree_edges)
      .def("subtree", [](const Tree& tree, const Vertices& terminals) { return tree.subtree(terminals); })
      .def("expected_cost", [](const Tree& tree, const Demand& demand) {
        return demand.probabilities.empty() ? std::nullopt : std::optional(expected_cost(tree, demand));
      });
  nb::class_<TreeQuery>(module, "TreeQuery")
      .def(nb::init<const Tree&>())
      .def("cost", [](const TreeQuery& query, const Vertices& terminals) { return query.cost(terminals); });
}

std::tuple<Vertices, double, Tree> witness_tuple(const Witness& witness) {
  return {witness.terminals, witness.tree_cost, witness.cheaper};
}

void bind_result(nb::module_& module) {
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
            for (const auto& [spread, percent, terminals, sets, cost, hindsight, priced] : of.take_up)
              rows.append(
                  nb::make_tuple(spread_name(spread), percent, terminals, sets, cost, hindsight, priced));
            return rows;
          })
      .def_prop_ro("exact", [](const Evaluation& of) { return of.worst_case.exact; })
      .def_ro("certificate", &Evaluation::certificate);
  nb::class_<PaperSummary>(module, "PaperSummary")
      .def_ro("family", &PaperSummary::family)
      .def_ro("reason", &PaperSummary::reason)
      .def_ro("levels", &PaperSummary::levels)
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
      .def_ro("worst_case_is_optimal", &BuildResult::worst_case_is_optimal)
      .def_ro("goal", &BuildResult::goal)
      .def_prop_ro("meets_max_ratio", &BuildResult::meets_max_ratio)
      .def("baselines", [](const BuildResult& result) {
        std::vector<std::pair<Method, BuildResult>> baselines;
        baselines.reserve(result.baselines.size());
        for (const Baseline& each : result.baselines) {
          baselines.emplace_back(each.method, BuildResult{each.tree, each.evaluation});
        }
        return baselines;
      });
}

void bind_searches(nb::module_& module) {
  module.def("build", [](const Plan& plan, Vertex root, Method method, Preset preset, bool bounds,
                         const PartitionArguments& partition, const GoalArguments& goal,
                         const std::optional<Tree>& compare, const RunArguments& arguments) {
    BuildOptions options{method, preset, bounds, plan.network.demand, partition_options(partition)};
    std::optional<std::pair<double, double>> take_up;
    std::tie(options.goal, take_up, options.scenarios, options.max_ratio) = goal;
    if (take_up) options.take_up = TakeUp{take_up->first, take_up->second};
    options.pipes = plan.network.pipes;
    options.compare = compare;
    return run_interruptibly(arguments, [&](const RunOptions& run) {
      BuildResult result = build(plan.network.graph, root, options, run);
      require_carried_loads(plan, result.tree);
      return result;
    });
  });
  module.def("evaluate",
             [](const Plan& plan, const Tree& tree, Preset preset, const RunArguments& arguments) {
               return run_interruptibly(arguments, [&](const RunOptions& run) {
                 require_carried_loads(plan, tree);
                 return BuildResult{tree, evaluate(plan.network.graph, tree,
                                                   {preset, plan.network.demand, plan.network.pipes}, run)};
               });
             });
  module.def("steiner",
             [](const Plan& plan, const Vertices& terminals, Preset preset, const RunArguments& arguments) {
               return run_interruptibly(arguments, [&](const RunOptions& run) {
                 SteinerResult result = steiner(plan.network.graph, terminals, preset, run);
                 return std::tuple(std::move(result.tree), result.lower, result.optimal);
               });
             });
  module.def("parse_take_up", [](const std::string& text) {
    const TakeUp take_up = parse_take_up(text);
    return std::pair(take_up.least, take_up.most);
  });
  module.def("longest_run", [](const Plan& plan, const Tree& tree) {
    const LongestRun run = longest_run(plan, tree);
    return std::pair(run.length, run.end);
  });
  module.def("bounds_text", [](double lower, double upper) {
    return fmt::format("{} to {}", lower_bound_text(lower), upper_bound_text(upper));
  });
  module.def("summary", nb::overload_cast<const Plan&, const BuildResult&>(summary_text), WithoutGil());
  module.def("report", [](const Plan& plan, const BuildResult& result, const std::string& title,
                          const RunArguments& arguments) {
    return run_interruptibly(arguments,
                             [&](const RunOptions& run) { return report_html(plan, result, {title}, run); });
  });
  module.def(
      "verify",
      [](const Plan& plan, const Tree& tree, const Certificate& certificate) {
        return verify(plan.network.graph, tree, certificate, plan.network.demand);
      },
      WithoutGil());
}

void bind_files(nb::module_& module) {
  module.def("save_tree", nb::overload_cast<const std::string&, const Plan&, const Tree&>(write_plan),
             WithoutGil());
  module.def("save_text", write_text, WithoutGil());
  module.def(
      "read_lone_tree",
      [](const Path& path, const std::optional<std::string>& root) {
        LoneTree lone = read_lone_tree(path.string(), root);
        return std::pair(std::move(lone.plan), std::move(lone.tree));
      },
      WithoutGil());
  module.def(
      "read_spanning_tree",
      [](const Path& path, const Plan& plan, std::optional<Vertex> root, double tolerance,
         bool is_for_proof) {
        const StoredTree stored(path.string());
        return is_for_proof ? stored.fitted_for_proof(plan, root, tolerance)
                            : stored.fitted(plan, root, tolerance);
      },
      WithoutGil());
  module.def(
      "read_certificate",
      [](const Path& path, const Plan& plan, const Tree& tree) {
        return read_certificate(path, plan.network.graph, tree);
      },
      WithoutGil());
  module.def(
      "save_certificate",
      [](const Path& path, const Certificate& certificate, const Plan& plan, const Tree& tree) {
        write_certificate(path, certificate, plan.network.graph, tree);
      },
      WithoutGil());
}

}  // namespace

void bind_trees(nb::module_& module) {
  bind_tree(module);
  bind_result(module);
  bind_searches(module);
  bind_files(module);
}

}  // namespace onetree::python
