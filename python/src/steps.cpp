// The paper's steps. Each returns a dict with the fields of a dataclass in _steps.py.
#include "bindings.hpp"

namespace onetree::python {
namespace {

using namespace nb::literals;

template <class... Fields>
nb::object record(Fields&&... fields) {
  return nb::handle(reinterpret_cast<PyObject*>(&PyDict_Type))(std::forward<Fields>(fields)...);
}

nb::object as_record(const FamilyChoice& choice) {
  return record("family"_a = family_name(choice.family), "reason"_a = choice.reason, "width"_a = choice.width,
                "dimension"_a = choice.dimension, "dimension_is_estimate"_a = choice.dimension_is_estimate,
                "broken_premises"_a = choice.broken_premises);
}

nb::object as_record(const DanglingNet& net) {
  nb::dict centres;
  for (const Centre& centre : net.centres) centres[nb::int_(centre.vertex)] = centre.weight;
  return record("choice"_a = as_record(net.choice), "centres"_a = centres, "delta"_a = net.delta,
                "alpha"_a = net.alpha, "tau"_a = net.tau, "measured_covering"_a = net.measured_covering,
                "measured_tau"_a = net.measured_tau);
}

nb::object as_record(const Aggregation& result) {
  return record("choice"_a = as_record(result.choice), "portal_of"_a = result.portal_of,
                "delta"_a = result.delta, "delta_is_exact"_a = result.delta_is_exact,
                "distortion"_a = result.distortion, "bound"_a = result.bound);
}

nb::object as_record(const HierarchyParameters& letters) {
  return record("alpha"_a = letters.alpha, "tau"_a = letters.tau, "beta"_a = letters.beta,
                "gamma"_a = letters.gamma);
}

nb::object as_record(const Hierarchy& result) {
  nb::list levels;
  for (const HierarchyLevel& level : result.levels) {
    levels.append(record("cluster_of"_a = level.cluster_of, "clusters"_a = level.clusters,
                         "diameter_bound"_a = level.diameter_bound, "ball_radius"_a = level.ball_radius,
                         "tau"_a = level.tau, "measured_diameter"_a = level.measured_diameter,
                         "measured_tau"_a = level.measured_tau));
  }
  return record("choice"_a = as_record(result.choice), "levels"_a = levels,
                "promised"_a = result.promised ? as_record(*result.promised) : nb::none(),
                "measured"_a = as_record(result.measured), "gamma_condition"_a = result.gamma_condition);
}

using Pairs = std::vector<std::pair<Vertex, double>>;

std::vector<Centre> centres_of(const Pairs& pairs) {
  std::vector<Centre> centres;
  centres.reserve(pairs.size());
  for (const auto& [vertex, weight] : pairs) centres.push_back({vertex, weight});
  return centres;
}

}  // namespace

void bind_steps(nb::module_& module) {
  module.def("net", [](const Problem& problem, double delta, bool check, const RunArguments& arguments) {
    return as_record(run_interruptibly(arguments, [&](const RunOptions& run) {
      DanglingNet result = net(problem.graph(), delta, problem.choices().partition, run);
      if (check) check_net(problem.graph(), result);
      return result;
    }));
  });
  module.def("measure_net", [](const Problem& problem, const Pairs& centres, std::optional<double> delta,
                               std::optional<double> alpha, bool check, const RunArguments& arguments) {
    return as_record(run_interruptibly(arguments, [&](const RunOptions& run) {
      DanglingNet result = measure_net(problem.graph(), centres_of(centres), delta, alpha, run, check);
      if (check) check_net(problem.graph(), result);
      return result;
    }));
  });
  using Given = std::optional<std::vector<Vertex>>;
  module.def("aggregate", [](const Problem& problem, const std::vector<Vertex>& cluster_of,
                             const std::vector<Vertex>& portals, const Given& given, bool check,
                             const RunArguments& arguments) {
    return as_record(run_interruptibly(arguments, [&](const RunOptions& run) {
      const Graph& graph = problem.graph();
      Aggregation result = given ? measure_aggregation(graph, cluster_of, portals, *given, run, check)
                                 : aggregate(graph, cluster_of, portals, problem.choices().partition, run);
      if (check) check_aggregation(graph, cluster_of, portals, result);
      return result;
    }));
  });
  module.def("aggregate_to_net",
             [](const Problem& problem, const std::vector<Vertex>& cluster_of, const Pairs& pairs,
                const Given& given, bool check, const RunArguments& arguments) {
               return as_record(run_interruptibly(arguments, [&](const RunOptions& run) {
                 const Graph& graph = problem.graph();
                 const std::vector<Centre> centres = centres_of(pairs);
                 Aggregation result =
                     given ? measure_net_aggregation(graph, cluster_of, centres, *given, run, check)
                           : aggregate_to_net(graph, cluster_of, centres, problem.choices().partition, run);
                 if (check) check_net_aggregation(graph, cluster_of, centres, result);
                 return result;
               }));
             });
  module.def("hierarchy", [](const Problem& problem, std::optional<Vertex> root, bool check,
                             const RunArguments& arguments) {
    return as_record(run_interruptibly(arguments, [&](const RunOptions& run) {
      Hierarchy result = hierarchy(problem.graph(), root, problem.choices().partition, run);
      if (check) check_hierarchy(problem.graph(), result);
      return result;
    }));
  });
  module.def("measure_hierarchy",
             [](const Problem& problem, const Partitions& levels, std::optional<Vertex> root,
                std::optional<double> alpha, bool check, const RunArguments& arguments) {
               return as_record(run_interruptibly(arguments, [&](const RunOptions& run) {
                 Hierarchy result = measure_hierarchy(problem.graph(), levels, root, alpha, run, check);
                 if (check) check_hierarchy(problem.graph(), result);
                 return result;
               }));
             });
}

}  // namespace onetree::python
