#include "session.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <unordered_set>

#include "onetree/error.hpp"
#include "onetree/io.hpp"
#include "onetree/output.hpp"

namespace onetree::app {

Session::Session(const Command& command, const Typed& typed, Console& own_console)
    : console(own_console), arguments(typed.arguments), spec(command.table), command_(command) {
  std::map<std::string_view, std::vector<std::string>> given = typed.options;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (const std::string_view option = command.arguments[i].option; !option.empty())
      given[option] = {arguments[i]};
  }
  if (const auto graph = given.find("graph");
      graph != given.end() && is_project_file(graph->second.front())) {
    project_ = graph->second.front();
    spec = read_project(project_);
    given.erase(graph);
  }
  for (const auto& [name, texts] : given) {
    std::vector<OptionValue> values;
    for (const std::string& text : texts) {
      // An empty flag takes back the project's key.
      if (!text.empty() || !spec.has(name)) values.push_back({text});
    }
    spec.set(name, std::move(values));
  }
  refuse_outputs_that_clash();
  whole_ = spec;
  for (const Option& option : command.table) {
    if (!spec.has(option.name)) continue;
    if (option.type == Option::Type::output) console.claim_output(required(option.name));
    if (command.uses(option) || option.name == "graph") continue;
    if (given.contains(option.name))
      console.note(fmt::format("--{} makes no difference to {}", option.name, command.name));
    spec.erase(option.name);
  }
}

void Session::refuse_outputs_that_clash() const {
  struct NamedFile {
    std::string path;
    const Option* output;
  };
  std::vector<NamedFile> files{{project_, nullptr}};
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (command_.arguments[i].option.empty()) files.push_back({arguments[i], nullptr});
  }
  for (const Option& option : command_.table) {
    for (const OptionValue& value :
         option.names_files() ? spec.values(option.name) : std::span<OptionValue>())
      files.push_back({value.text, option.type == Option::Type::output ? &option : nullptr});
  }
  std::erase_if(files, [](const NamedFile& file) { return file.path.empty() || file.path == "-"; });
  for (const auto& [path, output] : files) {
    std::error_code missing;
    if (output == nullptr || std::filesystem::is_other(path, missing)) continue;
    for (const NamedFile& other : files) {
      if (other.output == output || !would_touch(path, other.path)) continue;
      throw InputError(
          other.output != nullptr
              ? fmt::format("{}: both --{} and --{} would write it", path, output->name, other.output->name)
              : fmt::format("{}: this is an input, or a part of one ({}), which the output would replace",
                            path, other.path));
    }
  }
}

void Session::finish_loading(const Problem& problem) {
  const Network& network = problem.network();
  if (spec.has("graph")) console.note("weights: " + network.weight_source);
  for (const std::string& notice : network.notices) console.note(notice);
  for (const std::string& warning : network.warnings) console.warn(warning);
  if (spec.has("graph") && command_.lists(*find_option("demand")) && !spec.has("demand") &&
      !spec.has("buildings") && network.demand) {
    console.note(fmt::format("demand: the input's {}; no other can connect",
                             terminals_text(problem, problem.customers().size())));
  }
  for (const std::string& warning : problem.choices().warnings) console.warn(warning);
  if (const auto path = spec.text("save-project")) write_project(*path, whole_);
}

Problem Session::load() {
  Problem problem = onetree::load(spec);
  finish_loading(problem);
  return problem;
}

OpenedPlan Session::open_plan(const std::string& tree) {
  OpenedPlan plan = onetree::open_plan(spec, {tree});
  finish_loading(plan.problem);
  return plan;
}

OpenedPlan Session::open_proof(const std::string& tree, const std::string& certificate) {
  OpenedPlan plan = onetree::open_proof(spec, {tree}, certificate);
  finish_loading(plan.problem);
  return plan;
}

std::string Session::required(std::string_view option) const {
  if (const auto text = spec.text(option)) return *text;
  throw InputError(fmt::format("--{} is required", option));
}

std::optional<std::vector<Vertex>> Session::terminals(const Network& network) const {
  const auto list = spec.text("terminals");
  const auto file = spec.text("terminals-file");
  if (!list && !file) return std::nullopt;
  std::vector<Vertex> given = list ? find_vertices(network, *list, "terminal") : std::vector<Vertex>();
  if (file) std::ranges::copy(read_vertices(*file, network, "terminal"), std::back_inserter(given));
  std::unordered_set<Vertex> seen;
  std::erase_if(given, [&](Vertex v) { return !seen.insert(v).second; });
  return given;
}

}  // namespace onetree::app
