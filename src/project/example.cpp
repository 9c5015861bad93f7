#include "onetree/example.hpp"

#include <fmt/format.h>

#include <example_files.hpp>

#include "onetree/error.hpp"
#include "onetree/generate.hpp"
#include "onetree/io.hpp"
#include "onetree/output.hpp"
#include "onetree/text.hpp"
#include "project/example_town.hpp"
#include "system/paths.hpp"

namespace onetree {
namespace {

constexpr std::string_view example_graph = "town.graphml";

/// By their names. The graph has a writer of its own, and so no text.
std::vector<std::pair<std::string, std::string>> example_texts(std::string_view kind, const Network& town) {
  if (kind == "graph")
    return {{"project.toml", std::string(graph_project)}, {std::string(example_graph), ""}};
  if (kind != "heat" && kind != "fibre")
    throw InputError(fmt::format("there is no example {}; there are heat, fibre and graph", shown(kind)));
  const auto [streets, buildings, plots, office] = town_layers(town);
  if (kind == "heat") {
    return {{"project.toml", std::string(heat_project)},
            {"streets.geojson", streets},
            {"buildings.geojson", buildings},
            {"plots.geojson", plots},
            {"pipes.csv", std::string(heat_catalogue)}};
  }
  return {{"project.toml", std::string(fibre_project)},
          {"streets.geojson", streets},
          {"buildings.geojson", buildings},
          {"office.geojson", office},
          {"cables.csv", std::string(cable_catalogue)},
          {"cabinets.csv", std::string(cabinet_catalogue)}};
}

}  // namespace

WrittenExample write_example(std::string_view kind, const std::string& folder) {
  constexpr Vertex vertices = 2000;
  Network town = generate_town(vertices);
  const auto texts = example_texts(kind, town);
  if (folder.empty()) throw InputError("the example needs the name of a folder");
  const auto path_of = [&](std::string_view name) {
    // It must not pass for a flag.
    return fmt::format("{}{}{}{}", folder.starts_with('-') ? "./" : "", folder,
                       folder.ends_with('/') ? "" : "/", name);
  };
  for (const auto& [name, text] : texts) {
    std::error_code missing;
    if (std::filesystem::exists(platform::status(path_of(name), missing)) ||
        std::filesystem::is_symlink(path_of(name), missing)) {
      throw InputError(fmt::format(
          "{}: it exists already, and an example overwrites nothing; name another folder", path_of(name)));
    }
  }
  if (const std::error_code failure = platform::make_folders(folder))
    throw InputError(fmt::format("{}: cannot make this folder: {}", folder, failure.message()));

  WrittenExample written{path_of("project.toml")};
  town.demand.reset();
  for (const auto& [name, text] : texts) {
    name == example_graph ? write_network(path_of(name), town) : write_text(path_of(name), text);
    written.files.push_back(name);
  }
  written.command = fmt::format("onetree build {} -o {} --report {}", platform::shell_word(written.project),
                                platform::shell_word(path_of(kind == "graph" ? "tree.csv" : "plan.geojson")),
                                platform::shell_word(path_of("plan.html")));
  return written;
}

}  // namespace onetree
