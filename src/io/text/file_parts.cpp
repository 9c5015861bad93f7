#include "io/text/file_parts.hpp"

#include <algorithm>

#include "io/text/output_file.hpp"
#include "io/text/words.hpp"
#include "onetree/output.hpp"
#include "system/paths.hpp"

namespace onetree {
namespace {

/// Follows links, and gives the extension in lower case, as a Shapefile's parts are found in either.
std::filesystem::path place_of(const std::filesystem::path& path) {
  std::filesystem::path place = platform::resolved(path);
  const std::string extension = extension_of(place);
  return is_among(extension, ".shp .shx .dbf .prj .cpg") ? place.replace_extension(extension) : place;
}

}  // namespace

std::vector<std::filesystem::path> parts_of(const std::filesystem::path& path) {
  std::vector parts{path};
  const std::string extension = extension_of(path);
  if (extension == ".shp") {
    for (const char* const other : {".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx"})
      parts.push_back(std::filesystem::path(path).replace_extension(other));
  } else if (extension == ".gpkg") {
    for (const char* const journal : {"-wal", "-shm", "-journal"})
      parts.emplace_back(path.string() + journal);
  }
  return parts;
}

bool would_touch(const std::filesystem::path& output, const std::filesystem::path& other) {
  namespace fs = std::filesystem;
  std::error_code missing;
  const auto all_parts = [&](const fs::path& path) {
    std::vector<fs::path> parts = parts_of(path);
    if (fs::is_symlink(path, missing)) std::ranges::copy(parts_of(place_of(path)), std::back_inserter(parts));
    return parts;
  };
  for (const fs::path& written : all_parts(output)) {
    for (const fs::path& part : all_parts(other)) {
      if (platform::is_same_place(place_of(written), place_of(part)) ||
          platform::is_same_file(written, part) ||
          platform::is_same_file(place_of(written).parent_path(), part))
        return true;
    }
  }
  return false;
}

}  // namespace onetree
