// What the paper's steps hand to one another: clusters, the levels of a hierarchy, portals, nets and parts.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <numeric>

#include "io/text/sheets.hpp"
#include "io/text/words.hpp"
#include "io/vertices/vertex_files.hpp"
#include "io/vertices/vertex_table.hpp"
#include "onetree/output.hpp"

namespace onetree {
namespace {

constexpr std::string_view centre_weight_words = "weight weights w";

/// The columns called level0, level1 and so on, by that number.
std::map<std::size_t, std::size_t> named_levels(const InputText& input, const Table& table) {
  constexpr std::string_view stem = "level";
  std::map<std::size_t, std::size_t> columns;
  for (std::size_t place = 0; place < table.header().size(); ++place) {
    const std::string key = column_key(table.header()[place]);
    if (!key.starts_with(stem)) continue;
    std::size_t level = 0;
    const auto [end, fault] = std::from_chars(key.data() + stem.size(), key.data() + key.size(), level);
    if (fault == std::errc() && end == key.data() + key.size() && !columns.emplace(level, place).second)
      input.fail(table.header_line(), "two columns are called level{}", level);
  }
  return columns;
}

/// For each of these columns, each vertex's label. `label_in(n, cell)` numbers a cell of the nth, and `group`
/// is what a label stands for.
template <class LabelIn>
Partitions labels_in_columns(const InputText& input, VertexTable& table, VertexFinder& finder,
                             std::span<const std::size_t> columns, std::size_t width, std::string_view group,
                             LabelIn label_in) {
  Partitions levels(columns.size(), std::vector(finder.names().size(), no_vertex));
  while (table.next()) {
    const Rows& row = table.row();
    const Vertex vertex = finder.require(row, table.name(), "vertex");
    table.require_no_excess(width);
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const Vertex label = label_in(i, table.cell(columns[i]));
      const Vertex before = std::exchange(levels[i][vertex], label);
      if (before != no_vertex && before != label)
        row.fail("vertex {} is in two {}s", shown(table.name()), group);
    }
  }
  const std::vector<Vertex>& first = levels.front();
  if (const auto lacking = std::ranges::find(first, no_vertex); lacking != first.end()) {
    input.fail(0, "{} no {}, such as {}",
               counted(std::ranges::count(first, no_vertex), "vertex has", "vertices have"), group,
               shown(finder.names()[static_cast<Vertex>(lacking - first.begin())]));
  }
  return levels;
}

/// The same for clusters with any names. `missing` words the fault of an empty cell in the nth column.
template <class Missing>
Partitions clusters_in_columns(const InputText& input, VertexTable& table, VertexFinder& finder,
                               std::span<const std::size_t> columns, std::size_t width, Missing missing) {
  std::vector<Names> labels(columns.size());
  return labels_in_columns(input, table, finder, columns, width, "cluster",
                           [&](std::size_t i, std::string_view cell) {
                             if (cell.empty()) table.row().fail("{}", missing(i));
                             return labels[i].intern(cell);
                           });
}

}  // namespace

std::vector<Vertex> parse_clusters(const InputText& input, VertexFinder& finder) {
  VertexTable table(input, finder, {"cluster clusterid part group community"});
  if (!table.has_column(0) && !named_levels(input, table.table()).empty())
    input.fail(table.table().header_line(), "these are the levels of a hierarchy; choose one with --level");
  const std::array column{table.column(0).value_or(std::numeric_limits<std::size_t>::max())};
  const auto missing = [](std::size_t) {
    return "the cluster is missing; expected the columns vertex and cluster";
  };
  return std::move(clusters_in_columns(input, table, finder, column, 0, missing).front());
}

std::vector<Vertex> parse_parts(const InputText& input, VertexFinder& finder) {
  VertexTable table(input, finder, {"portal portalid centre center part"});
  const std::array column{table.column(0).value_or(std::numeric_limits<std::size_t>::max())};
  const auto portal_in = [&](std::size_t, std::string_view cell) {
    if (cell.empty()) table.row().fail("the portal is missing; expected the columns vertex and portal");
    return finder.require(table.row(), cell, "portal");
  };
  return std::move(labels_in_columns(input, table, finder, column, 0, "part", portal_in).front());
}

Partitions parse_levels(const InputText& input, VertexFinder& finder) {
  VertexTable table(input, finder, {"level0 level1"});
  const Table& file = table.table();
  std::map<std::size_t, std::size_t> named = named_levels(input, file);
  const std::size_t width =
      file.header().empty() && !file.sample().empty() ? file.sample().front().size() : file.header().size();
  if (named.empty()) {
    for (std::size_t place = table.vertex_column() + 1; place < width; ++place)
      named.emplace(named.size(), place);
  }
  if (named.empty())
    input.fail(0, "the file has no levels; expected the columns vertex, level0, level1 and so on");
  const std::size_t lowest = std::min<std::size_t>(named.begin()->first, 1);
  std::vector<std::size_t> columns;
  for (const auto& [level, place] : named) {
    if (level != lowest + columns.size())
      input.fail(file.header_line(), "the column level{} is missing", lowest + columns.size());
    columns.push_back(place);
  }
  Partitions levels = clusters_in_columns(input, table, finder, columns, width, [&](std::size_t i) {
    return fmt::format("the cluster on level {} is missing", lowest + i);
  });
  if (lowest == 0) return levels;
  std::vector<Vertex>& singles = *levels.emplace(levels.begin(), finder.names().size());
  std::iota(singles.begin(), singles.end(), 0U);
  return levels;
}

std::vector<Centre> parse_net(const InputText& input, VertexFinder& finder) {
  VertexTable table(input, finder, {centre_weight_words});
  const std::optional<std::size_t> column = table.column(0);
  if (!column || !named_levels(input, table.table()).empty())
    input.fail(table.table().header_line(),
               "a net has the columns vertex and weight; give vertices alone as --portals");
  NumberColumn weights = table.table().number_column();
  std::vector<Centre> centres;
  std::vector<bool> is_listed(finder.names().size());
  while (table.next()) {
    const Rows& row = table.row();
    const Vertex vertex = finder.require(row, table.name(), "centre");
    table.require_no_excess();
    if (table.value(0).empty()) row.fail("the weight is missing; give vertices alone as --portals");
    if (is_listed[vertex]) row.fail("centre {} is listed twice", shown(table.name()));
    is_listed[vertex] = true;
    centres.push_back({vertex, parse_amount(row, *column, weights, "weight")});
  }
  weights.finish(input);
  if (centres.empty()) input.fail(0, "the file lists no centre");
  return centres;
}

std::vector<Vertex> read_clusters(const std::filesystem::path& path, const Network& network) {
  VertexFinder finder(network);
  return read_table(path, [&](const InputText& input) { return parse_clusters(input, finder); });
}

std::vector<Vertex> read_parts(const std::filesystem::path& path, const Network& network) {
  VertexFinder finder(network);
  return read_table(path, [&](const InputText& input) { return parse_parts(input, finder); });
}

Partitions read_levels(const std::filesystem::path& path, const Network& network) {
  VertexFinder finder(network);
  return read_table(path, [&](const InputText& input) { return parse_levels(input, finder); });
}

std::vector<Vertex> read_level(const std::filesystem::path& path, const Network& network, std::size_t level) {
  VertexFinder finder(network);
  return read_table(path, [&](const InputText& input) {
    Partitions levels = parse_levels(input, finder);
    if (level >= levels.size())
      input.fail(0, "there is no level {}; the levels are 0 to {}", level, levels.size() - 1);
    return std::move(levels[level]);
  });
}

std::vector<Centre> read_net(const std::filesystem::path& path, const Network& network) {
  VertexFinder finder(network);
  return read_table(path, [&](const InputText& input) { return parse_net(input, finder); });
}

std::vector<Vertex> read_portals(const std::filesystem::path& path, const Network& network,
                                 std::vector<std::string>& warnings) {
  VertexFinder finder(network);
  return read_table(path, [&](const InputText& input) {
    std::vector<Vertex> portals = parse_vertices(input, finder, "vertex");
    if (find_column(VertexTable(input, finder, {}).table().header(), centre_weight_words))
      warnings.push_back(
          input.name +
          ": portals have no weights, so that column is not used; to use it, give the file as --net");
    return portals;
  });
}

void write_levels(const std::filesystem::path& path, const Hierarchy& hierarchy, const Names& names) {
  std::vector<std::string> header{"vertex"};
  for (std::size_t index = 0; index < hierarchy.levels.size(); ++index)
    header.push_back(fmt::format("level{}", index));
  CsvWriter csv(path, header);
  for (Vertex v = 0; v < names.size(); ++v) {
    csv.text(names[v]);
    for (const HierarchyLevel& level : hierarchy.levels) csv.text(std::to_string(level.cluster_of.at(v)));
    csv.end_row();
  }
  csv.commit();
}

void write_parts(const std::filesystem::path& path, std::span<const Vertex> portal_of, const Names& names) {
  CsvWriter csv(path, {"vertex", "portal"});
  for (Vertex v = 0; v < portal_of.size(); ++v) csv.text(names[v]).text(names[portal_of[v]]).end_row();
  csv.commit();
}

void write_net(const std::filesystem::path& path, std::span<const Centre> centres, const Names& names) {
  CsvWriter csv(path, {"vertex", "weight"});
  for (const Centre& centre : centres) csv.text(names[centre.vertex]).number(centre.weight).end_row();
  csv.commit();
}

}  // namespace onetree
