#include <fmt/format.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>

#include "gis/read/gis_file.hpp"

namespace onetree {
namespace {

namespace fs = std::filesystem;

FeatureTable layer_table(const Layer& layer) {
  using enum Column::Type;
  FeatureTable table{"network",
                     layer.crs,
                     {{"id", text},
                      {"parent", text},
                      {"child", text},
                      {"kind", text},
                      {"street", text},
                      {"length", real},
                      {"cost", real},
                      {"buildings", integer},
                      {"probability", real}}};
  const auto written = [](const auto& number) {
    return number ? std::optional(fmt::format("{}", *number)) : std::nullopt;
  };
  for (const LayerRow& row : layer.rows) {
    table.features.push_back(
        {0,
         Shape::line,
         {row.line},
         {row.id, row.parent, row.child, row.kind, row.street, fmt::format("{}", row.length),
          fmt::format("{}", row.cost), written(row.buildings), written(row.probability)}});
  }
  return table;
}

/// A hidden folder beside the target, in which its files are made. A Shapefile is several.
class StagingFolder {
 public:
  explicit StagingFolder(const fs::path& target) : target_(target) {
    std::string name = (target.parent_path() / ".onetree-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr)
      throw InputError("cannot write: " + std::generic_category().message(errno));
    folder_ = name;
  }
  StagingFolder(const StagingFolder&) = delete;
  StagingFolder& operator=(const StagingFolder&) = delete;
  ~StagingFolder() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
  }

  [[nodiscard]] fs::path file() const { return folder_ / target_.filename(); }

  /// Companions of an earlier file would describe the new one wrongly, so those not replaced are removed.
  void commit(GisFormat format, bool has_crs) const {
    std::error_code error;
    const auto sibling = [&](const fs::path& extension) {
      return fs::path(target_).replace_extension(extension);
    };
    for (const fs::path& made : std::vector<fs::path>(fs::directory_iterator(folder_), {})) {
      const bool is_companion = format == GisFormat::shapefile && made.extension() != ".shp";
      fs::rename(made, is_companion ? sibling(made.extension()) : target_, error);
      if (error) throw InputError("cannot write: " + error.message());
    }
    for (const char* const journal : {"-wal", "-shm", "-journal"}) {
      if (format == GisFormat::geopackage) fs::remove(target_.string() + journal, error);
    }
    if (format != GisFormat::shapefile) return;
    for (const char* const index : {".qix", ".sbn", ".sbx"}) fs::remove(sibling(index), error);
    if (!has_crs) fs::remove(sibling(".prj"), error);
  }

 private:
  fs::path target_;
  fs::path folder_;
};

}  // namespace

void write_layer(const std::string& path, const Layer& layer) {
  const fs::path target = fs::weakly_canonical(local_path(path));
  const GisFormat format = gis_format_by_name(path).value_or(GisFormat::osm);
  if (format == GisFormat::osm)
    throw InputError(path + ": a layer's name must end in .gpkg, .shp or .geojson");
  const GdalBridge& gdal = gdal_bridge(path);
  naming_file(path, [&] {
    const StagingFolder staging(target);
    gdal.write(local_path(staging.file().string()), format, layer_table(layer));
    staging.commit(format, !layer.crs.empty());
  });
}

Layer read_layer(const std::string& path) {
  std::vector<std::string> notices;
  GisTable file({path}, LayerRole::tree, notices);
  Layer layer{{}, file.table.crs};
  if (file.table.features.empty()) return layer;
  const auto parent = file.find_column({"parent"});
  const auto child = file.find_column({"child"});
  if (!parent || !child)
    throw InputError(path + ": this layer holds no tree: it lacks the columns 'parent' and 'child'");
  const std::size_t cost = file.require_column("cost");
  const auto id = file.find_column({"id"});
  const auto kind = file.find_column({"kind"});
  const auto street = file.find_column({"street"});
  const auto length = file.find_column({"length"});
  const auto buildings = file.find_column({"buildings"});
  const auto probability = file.find_column({"probability"});
  for (Feature& feature : file.table.features) {
    using Found = std::optional<std::size_t>;
    const auto text = [&](Found column) { return column ? feature.values[*column].value_or("") : ""; };
    const auto number = [&](Found column) {
      return column && feature.values[*column] ? std::optional(file.number(feature, *column)) : std::nullopt;
    };
    if (feature.shape != Shape::line || feature.parts.size() != 1) file.fail(feature, "it is not one line");
    const auto served = number(buildings);
    if (served && !(*served >= 0 && *served <= no_vertex)) file.fail(feature, "'buildings' is no count");
    layer.rows.push_back({text(id), file.text(feature, *parent), file.text(feature, *child), text(kind),
                          text(street), number(length).value_or(0), file.number(feature, cost),
                          std::optional<std::size_t>(served), number(probability),
                          std::move(feature.parts.front())});
  }
  return layer;
}

}  // namespace onetree
