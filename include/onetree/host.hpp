#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "onetree/features.hpp"
#include "onetree/io.hpp"

// For a program that embeds the library, as the Python package does: the graphs that it holds in memory, and
// how it stands in for GDAL.
namespace onetree {

/// Named columns in memory. Values are fetched only where they matter.
struct MemoryColumns {
  /// As numbers with NaN for none, or as the text that a file would hold.
  using Values = std::variant<std::vector<double>, std::vector<std::string>>;

  std::vector<std::string> names;
  /// One for each row.
  std::function<Values(std::size_t column)> values;
};

/// A graph that a program holds: a data frame, an array, a NetworkX graph.
struct EdgeTable {
  Names names;
  std::vector<Edge> edges;
  MemoryColumns of_edges;
  MemoryColumns of_vertices;
  std::string crs;
};

/// Gives it weights, coordinates and shapes by the rules for files.
Network network_from_table(EdgeTable table, const ReadOptions& options);

/// Which two of a table's columns hold an edge's ends, by the rules for files.
std::pair<std::size_t, std::size_t> end_columns(const std::vector<std::string>& header);
/// The place of the column that an option means by this name.
std::size_t column_named(const std::vector<std::string>& header, std::string_view name);
/// As find_vertex, for many calls. The network must outlive it.
std::function<Vertex(std::string_view text, std::string_view role)> vertex_finder(const Network& network);

std::string gis_format_name(GisFormat format);
std::optional<GisFormat> gis_format_by_name(const std::string& path);

struct LayerSummary {
  std::string name;
  Shape shape;
};

class GisDataset {
 public:
  virtual ~GisDataset() = default;
  virtual std::vector<LayerSummary> layers() = 0;
  /// By its place in layers().
  virtual FeatureTable read(std::size_t layer) = 0;
};

/// Reads and writes the layers, but for GeoJSON, where the module for GDAL is missing. Failures throw
/// InputError without the file's name.
class Host : public Systems {
 public:
  /// If `content` is given, it stands for the file's bytes.
  [[nodiscard]] virtual std::unique_ptr<GisDataset> open(const std::string& path, GisFormat format,
                                                         const std::optional<std::string>& content) const = 0;
  /// The bytes of a file of one layer, and those of its companions, by extension.
  [[nodiscard]] virtual std::map<std::string, std::string> encode(GisFormat format,
                                                                  const FeatureTable& table) const = 0;
  /// The system as "EPSG:" and its code, which is how GeoJSON names one.
  [[nodiscard]] virtual std::string code_of(const std::string& crs) const = 0;
};

/// Readies the standard streams and the signals for a command line, and gives its arguments in UTF-8.
std::vector<std::string> start_program(int argc, char** argv);
/// Whether standard error is a terminal that can redraw a line.
bool errors_go_to_terminal();

/// The program may define this.
[[gnu::weak]] const Host& embedding_host();

}  // namespace onetree
