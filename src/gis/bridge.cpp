#include "gis/bridge.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "gis/plain_bridge.hpp"
#include "system/system.hpp"

namespace onetree {
namespace {

struct LoadedBridge {
  const GdalBridge* bridge = nullptr;
  std::string failure{platform::why_no_gdal()};
};

LoadedBridge load_bridge() {
  LoadedBridge loaded;
  const std::filesystem::path own = platform::own_folder();
  for (const auto& folder :
       {own, own / ONETREE_MODULE_FROM_PROGRAM, std::filesystem::path(ONETREE_MODULE_INSTALLED)}) {
    const std::filesystem::path file = folder / "onetree_gdal.so";
    std::error_code ignored;
    if (!file.is_absolute() || !std::filesystem::exists(file, ignored)) continue;
    std::string failure;
    void* const entry = platform::load_symbol(file, "onetree_gdal_bridge_4", failure);
    if (entry != nullptr) return {reinterpret_cast<decltype(&onetree_gdal_bridge_4)>(entry)(), {}};
    loaded.failure = fmt::format("GDAL cannot be loaded: {}", failure);
  }
  return loaded;
}

const LoadedBridge& loaded_bridge() {
  static const LoadedBridge loaded = load_bridge();
  return loaded;
}

}  // namespace

const GdalBridge& gdal_bridge() {
  const LoadedBridge& loaded = loaded_bridge();
  if (loaded.bridge != nullptr) return *loaded.bridge;
  static const PlainBridge plain(loaded.failure);
  return plain;
}

}  // namespace onetree
