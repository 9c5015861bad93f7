#include "gis/bridge.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
#include <sys/auxv.h>

#include <filesystem>

#include "gis/plain_bridge.hpp"

namespace onetree {
namespace {

struct LoadedBridge {
  const GdalBridge* bridge = nullptr;
  std::string failure = "this onetree was built without GDAL (install libgdal-dev and build it again)";
};

/// The folder of the program or shared library that holds this code.
std::filesystem::path own_folder() {
  static const int anchor = 0;
  Dl_info own{};
  Dl_info program{};
  std::error_code ignored;
  const bool is_known = dladdr(&anchor, &own) != 0;
  // For the program itself dladdr repeats argv[0], which need not be a path.
  const bool is_program = is_known &&
                          dladdr(reinterpret_cast<void*>(getauxval(AT_PHDR)), &program) != 0 &&  // NOLINT
                          program.dli_fbase == own.dli_fbase;
  return std::filesystem::canonical(is_known && !is_program ? own.dli_fname : "/proc/self/exe", ignored)
      .parent_path();
}

LoadedBridge load_bridge() {
  LoadedBridge loaded;
  const std::filesystem::path own = own_folder();
  for (const auto& folder :
       {own, own / ONETREE_MODULE_FROM_PROGRAM, std::filesystem::path(ONETREE_MODULE_INSTALLED)}) {
    const std::filesystem::path file = folder / "onetree_gdal.so";
    std::error_code ignored;
    if (!file.is_absolute() || !std::filesystem::exists(file, ignored)) continue;
    void* const module = dlopen(file.c_str(), RTLD_LAZY | RTLD_LOCAL);
    void* const entry = module != nullptr ? dlsym(module, "onetree_gdal_bridge_4") : nullptr;
    if (entry != nullptr) return {reinterpret_cast<decltype(&onetree_gdal_bridge_4)>(entry)(), {}};
    loaded.failure = fmt::format("GDAL cannot be loaded: {}", dlerror());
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
