#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "gis/rules.hpp"
#include "onetree/host.hpp"

// All that the library asks of GDAL, in plain data. The module in gdal/ implements it. Failures throw
// InputError without the file's name, which the caller adds.
namespace onetree {

class GdalBridge : public Systems {
 public:
  /// `path` is an absolute path of a local file. If `content` is given it stands for the file's bytes.
  [[nodiscard]] virtual std::unique_ptr<GisDataset> open(const std::string& path, GisFormat format,
                                                         std::optional<std::string> content,
                                                         Rules rules) const = 0;
  /// The bytes of a file of one layer of lines or of points, and those of its companions, by extension.
  [[nodiscard]] virtual std::map<std::string, std::string> encode(GisFormat format,
                                                                  const FeatureTable& table) const = 0;
};

/// Loads the module on first use. If there is none, a stand-in does what it can.
const GdalBridge& gdal_bridge();

}  // namespace onetree

/// The module's one entry. Its number changes with this file, so that a stale module is refused.
extern "C" [[gnu::visibility("default")]] const onetree::GdalBridge* onetree_gdal_bridge_4();
