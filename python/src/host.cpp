// Layers and coordinate systems through the packages of the extra `gis`, for a package without GDAL.
#include <nanobind/stl/map.h>

#include "bindings.hpp"
#include "onetree/host.hpp"

namespace onetree::python {
namespace {

using Values = std::vector<std::optional<std::string>>;
using Row = std::tuple<std::int64_t, Shape, std::vector<Line>, std::vector<bool>, Values>;
/// A name, and "text", "integer" or "real".
using Heading = std::pair<std::string, std::string>;
constexpr std::array<std::string_view, 3> type_names{"text", "integer", "real"};

/// Runs `work` with the GIL and the module of this name. Python's InputError becomes the library's.
template <class Work>
auto with_module(const char* name, Work&& work) {
  const nb::gil_scoped_acquire acquired;
  try {
    return work(nb::module_::import_(name));
  } catch (const nb::python_error& error) {
    if (!error.matches(nb::module_::import_("onetree._errors").attr("InputError"))) throw;
    throw InputError(nb::str(error.value()).c_str());
  }
}

constexpr const char* files_module = "onetree._layer_files";
constexpr const char* systems_module = "onetree._systems";

class PythonDataset final : public GisDataset {
 public:
  PythonDataset(const std::string& path, GisFormat format, const std::optional<std::string>& content) {
    with_module(files_module, [&](const nb::module_& files) {
      const nb::bytes bytes = content ? nb::bytes(content->data(), content->size()) : nb::bytes("");
      dataset_ = files.attr("Dataset")(Path(path), gis_format_name(format), bytes);
    });
  }
  PythonDataset(const PythonDataset&) = delete;
  PythonDataset& operator=(const PythonDataset&) = delete;
  ~PythonDataset() override {
    const nb::gil_scoped_acquire acquired;
    dataset_.reset();
  }

  std::vector<LayerSummary> layers() override {
    return with_module(files_module, [&](const nb::module_&) {
      std::vector<LayerSummary> summaries;
      for (const nb::handle layer : dataset_.attr("layers"))
        summaries.push_back(
            {nb::cast<std::string>(layer.attr("name")), nb::cast<Shape>(layer.attr("shape"))});
      return summaries;
    });
  }

  FeatureTable read(std::size_t layer) override {
    using Read = std::tuple<std::string, std::string, std::vector<Heading>, std::vector<Row>>;
    auto [format, crs, headings, rows] = with_module(
        files_module, [&](const nb::module_&) { return nb::cast<Read>(dataset_.attr("read")(layer)); });
    FeatureTable table{layers().at(layer).name, crs};
    table.format = gis_format_by_name("layer" + format).value_or(GisFormat::frame);
    for (const auto& [name, type] : headings)
      table.columns.push_back({name, type == "real" ? Column::Type::real : Column::Type::text});
    for (auto& [number, shape, parts, is_hole, values] : rows)
      table.features.push_back({number, shape, std::move(parts), std::move(values), {}, std::move(is_hole)});
    return table;
  }

 private:
  nb::object dataset_;
};

class PythonHost final : public Host {
 public:
  [[nodiscard]] std::unique_ptr<GisDataset> open(const std::string& path, GisFormat format,
                                                 const std::optional<std::string>& content) const override {
    return std::make_unique<PythonDataset>(path, format, content);
  }

  [[nodiscard]] std::map<std::string, std::string> encode(GisFormat format,
                                                          const FeatureTable& table) const override {
    std::vector<Heading> headings;
    headings.reserve(table.columns.size());
    for (const auto& [name, type] : table.columns)
      headings.emplace_back(name, type_names[static_cast<std::size_t>(type)]);
    std::vector<std::pair<Line, Values>> rows;
    rows.reserve(table.features.size());
    for (const Feature& feature : table.features) rows.emplace_back(feature.parts.front(), feature.values);
    return with_module(files_module, [&](const nb::module_& files) {
      const nb::object encoded =
          files.attr("encode")(gis_format_name(format), table.name, table.crs, table.shape, headings, rows);
      std::map<std::string, std::string> parts;
      for (const auto& [extension, bytes] : nb::cast<std::map<std::string, nb::bytes>>(encoded))
        parts[extension].assign(bytes.c_str(), bytes.size());
      return parts;
    });
  }

  [[nodiscard]] CrsSummary describe(const std::string& crs) const override {
    return with_module(systems_module, [&](const nb::module_& systems) {
      const auto [kind, name, metres] =
          nb::cast<std::tuple<CrsSummary::Kind, std::string, double>>(systems.attr("describe")(crs));
      return CrsSummary{kind, name, metres};
    });
  }

  void transform(const std::string& from, const std::string& to, std::span<Point> points) const override {
    if (from == to) return;
    with_module(systems_module, [&](const nb::module_& systems) {
      const nb::object moved = systems.attr("transform")(from, to, Line(points.begin(), points.end()));
      std::ranges::copy(nb::cast<Line>(moved), points.begin());
    });
  }

  [[nodiscard]] std::string code_of(const std::string& crs) const override {
    return with_module(systems_module, [&](const nb::module_& systems) {
      return nb::cast<std::string>(systems.attr("code_of")(crs));
    });
  }
};

}  // namespace

}  // namespace onetree::python

const onetree::Host& onetree::embedding_host() {
  static const python::PythonHost host;
  return host;
}
