#pragma once

#include <cpl_vsi.h>
#include <fmt/format.h>

#include <string>

namespace onetree {

/// A folder in memory that GDAL can read and write by name. Nothing else lies in it, so a file there has no
/// neighbour to refer to.
class MemoryFolder {
 public:
  MemoryFolder() : name_(fmt::format("/vsimem/onetree-{}", fmt::ptr(this))) { VSIMkdir(name_.c_str(), 0700); }
  MemoryFolder(const MemoryFolder&) = delete;
  MemoryFolder& operator=(const MemoryFolder&) = delete;
  ~MemoryFolder() { VSIRmdirRecursive(name_.c_str()); }

  [[nodiscard]] const std::string& name() const { return name_; }

  /// Returns the path of its one file.
  std::string hold(const std::string& file, std::string content) {
    content_ = std::move(content);
    std::string path = fmt::format("{}/{}", name_, file);
    VSIFCloseL(
        VSIFileFromMemBuffer(path.c_str(), reinterpret_cast<GByte*>(content_.data()), content_.size(), 0));
    return path;
  }

 private:
  std::string name_;
  std::string content_;
};

}  // namespace onetree
