#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <system_error>

// Use these in place of std::filesystem's for a path that a user gave. On Windows, libstdc++ takes
// \\server\share for a folder of the current drive, and cannot ask about a name that begins with \\?\.
// Elsewhere they are the standard ones.
namespace onetree::platform {

bool is_relative(const std::filesystem::path& path);
std::filesystem::path absolute(const std::filesystem::path& path);
std::filesystem::path canonical(const std::filesystem::path& path, std::error_code& error);
/// Absolute, and through links as far as it exists.
std::filesystem::path resolved(const std::filesystem::path& path);
/// As folder / name.
std::filesystem::path joined(const std::filesystem::path& folder, const std::filesystem::path& name);
/// The way from a folder to a file, both absolute, written with /. It is absolute if there is no other. The
/// file itself may be a link, whose name is kept.
std::string way_from(const std::filesystem::path& folder, const std::filesystem::path& file);

std::filesystem::file_status status(const std::filesystem::path& path, std::error_code& error);
/// Whether both exist and are one.
bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b);
/// Whether two resolved paths, which need not exist, would be one file.
bool is_same_place(const std::filesystem::path& a, const std::filesystem::path& b);
/// What to say if the path lies on a network share that is not there.
std::optional<std::string> share_failure(const std::filesystem::path& path);
/// With those above it. It is no failure if it exists.
std::error_code make_folders(const std::filesystem::path& folder);
/// In quotes if this system's shell needs them.
std::string shell_word(const std::string& path);
/// If it can.
void remove_file(const std::filesystem::path& path);

}  // namespace onetree::platform
