#pragma once

#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// All that differs between Windows and other systems. host.hpp declares what a program's own start needs.
namespace onetree::platform {

/// As bytes. These two give null and -1 on failure.
std::FILE* open_to_read(const std::filesystem::path& path);
int open_to_write(const std::filesystem::path& path, bool must_be_new);
/// Whether the file, which exists, could be replaced now.
bool may_replace(const std::filesystem::path& path);
/// In one step, whether or not the target exists.
bool replace(const std::filesystem::path& source, const std::filesystem::path& target);
/// Why the last of those, or a read or a write, failed.
std::string last_failure();

/// As UTF-8. Absent if the encoding is unknown, or the bytes are not in it.
std::optional<std::string> transcode(std::string_view bytes, const std::string& encoding);

/// A wish, which a system may ignore.
void ask_for_huge_pages(void* begin, std::size_t bytes);
/// The same for handing freed memory back to the system.
void release_free_memory();

/// Of the program or shared library that holds this code. Empty where no module can be loaded.
std::filesystem::path own_folder();
/// Null on failure, whose cause it then gives.
void* load_symbol(const std::filesystem::path& module, const char* name, std::string& failure);
/// What to say where the module for GDAL is missing.
std::string_view why_no_gdal();

}  // namespace onetree::platform
