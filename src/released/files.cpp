// The released ways to read a map and to open what was stored, over `load` and `open_plan`.
#include <fmt/format.h>

#include <algorithm>

#include "io/results/certificate_file.hpp"
#include "onetree/stored.hpp"
#include "project/stored_tree.hpp"

namespace onetree {
namespace {

Spec spec_of(const PlanFiles& files, const JoinOptions& options) {
  Spec spec;
  const auto add = [&](std::string_view name, OptionValue value) {
    std::vector<OptionValue> values(spec.values(name).begin(), spec.values(name).end());
    values.push_back(std::move(value));
    spec.set(name, std::move(values));
  };
  const auto add_layer = [&](std::string_view name, const LayerFile& file) {
    add(name, {file.path, file.layer});
  };
  const auto add_point = [&](Point point) { add("source", {fmt::format("{},{}", point.x, point.y)}); };
  add_layer("graph", files.streets);
  if (files.buildings) add_layer("buildings", *files.buildings);
  if (files.source_point) add_point(*files.source_point);
  if (files.source && !files.source_point) add_layer("source", *files.source);
  for (const LayerFile& file : files.sources) add_layer("source", file);
  std::ranges::for_each(files.source_points, add_point);
  for (const LayerFile& file : files.obstacles) add_layer("obstacles", file);
  for (const LayerFile& file : files.existing) add_layer("existing", file);
  if (files.area) add_layer("area", *files.area);
  if (const auto& box = files.area_box)
    add("area", {fmt::format("{},{},{},{}", box->first.x, box->first.y, box->second.x, box->second.y)});
  for (const auto& [name, text] : {std::pair{"cost-column", files.cost_column},
                                   {"weight", files.weight_column},
                                   {"id-column", files.id_column},
                                   {"probability-column", files.probability_column},
                                   {"load-column", files.load_column},
                                   {"crs", files.crs},
                                   {"streets-where", files.streets_where},
                                   {"buildings-where", files.buildings_where},
                                   {"street-costs", files.street_costs}}) {
    if (text) spec.set(name, *text);
  }
  for (const auto& [name, number] : {std::pair{"snap", options.snap},
                                     {"service-cost", options.service_cost_per_metre},
                                     {"max-service", options.max_service},
                                     {"tolerance", options.tolerance},
                                     {"tap-slack", options.tap_slack}})
    spec.set(name, fmt::format("{}", number));
  if (!files.map_defaults) spec.set("no-map-defaults", "true");
  spec.set("taps", std::to_string(options.taps));
  if (options.tees) spec.set("tees", "true");
  if (options.join_crossings) spec.set("join-crossings", "true");
  return spec;
}

}  // namespace

Plan read_plan(const PlanFiles& files, const JoinOptions& options) {
  return load(spec_of(files, options), {options.rules}).plan();
}

StoredTree::StoredTree(const std::string& path)
    : input_(std::make_shared<TreeInput>(OptionValue{path}, nullptr)) {}

MatchedTree StoredTree::fitted(const Plan& plan, std::optional<Vertex> root, double tolerance) const {
  return input_->fitted(Problem(plan).with({root}), tolerance, false);
}

MatchedTree StoredTree::fitted_for_proof(const Plan& plan, std::optional<Vertex> root,
                                         double tolerance) const {
  return input_->fitted(Problem(plan).with({root}), tolerance, true);
}

StoredCertificate::StoredCertificate(const std::string& path)
    : bytes_(std::make_shared<InputText>(load_bytes(path))) {}

Certificate StoredCertificate::fitted(const Graph& graph, const Tree& tree) const {
  return parse_certificate(*bytes_, graph, tree);
}

LoneTree read_lone_tree(const std::string& path, const std::optional<std::string>& root) {
  OpenedPlan opened = open_lone_tree(path, root);
  return {opened.problem.plan(), std::move(opened.tree), std::move(opened.layer)};
}

}  // namespace onetree
