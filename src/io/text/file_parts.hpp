#pragma once

#include <filesystem>
#include <vector>

namespace onetree {

/// The files that are one data set with this one, whether they exist or not. The first is the file itself.
std::vector<std::filesystem::path> parts_of(const std::filesystem::path& path);

/// Whether writing `output` would change `other`, a part of it, or a folder that is `other`.
bool would_touch(const std::filesystem::path& output, const std::filesystem::path& other);

}  // namespace onetree
