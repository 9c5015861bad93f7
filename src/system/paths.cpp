// On Windows, Win32 brings every spelling of a path to one form, C:\folder\file or \\server\share\file, and
// answers all questions about it. std::filesystem::path only carries the text and splits off its last name.
#include "system/paths.hpp"

#ifdef _WIN32
#include <windows.h>

#include <algorithm>
#include <memory>
#include <string_view>
#include <tuple>

namespace onetree {
namespace {

namespace fs = std::filesystem;

constexpr std::wstring_view long_prefix = LR"(\\?\)";
constexpr std::wstring_view long_share_prefix = LR"(\\?\UNC\)";
constexpr std::wstring_view device_prefix = LR"(\\.\)";

bool is_same_name(std::wstring_view a, std::wstring_view b) {
  return CompareStringOrdinal(a.data(), static_cast<int>(a.size()), b.data(), static_cast<int>(b.size()),
                              TRUE) == CSTR_EQUAL;
}

bool has_two_slashes(const fs::path& path) {
  return path.native().size() > 2 && path.native().find_first_not_of(L"\\/") == 2;
}

bool has_prefix(std::wstring_view name) {
  return name.starts_with(long_prefix) || name.starts_with(device_prefix);
}

/// From a call that says how much room it needs. Empty on failure.
template <class Call>
std::wstring answer_of(Call call) {
  std::wstring text(MAX_PATH, L'\0');
  for (bool fits = false; !fits;) {
    const DWORD size = call(text.data(), static_cast<DWORD>(text.size()));
    fits = size < text.size();
    text.resize(fits ? size : size + 1);
  }
  return text;
}

/// Absolute, without . and .., and without a prefix if it has a drive or a share.
std::wstring plain_name(const fs::path& path) {
  std::wstring name = path.native();
  // Wine knows a Unix path by its slash.
  if (has_two_slashes(path)) std::ranges::replace(name, L'/', L'\\');
  if (has_prefix(name) && is_same_name(name.substr(4, 4), LR"(UNC\)")) name.erase(2, 6);
  if (has_prefix(name) && name.find(LR"(:\)") == 5) name.erase(0, 4);
  const std::wstring full =
      answer_of([&](wchar_t* out, DWORD room) { return GetFullPathNameW(name.c_str(), room, out, nullptr); });
  return full.empty() ? name : full;
}

/// C: or \\server\share, above which no .. leads.
std::wstring root_of(const std::wstring& plain) {
  if (!plain.starts_with(LR"(\\)")) return plain.substr(0, 2);
  const std::size_t server_end = plain.find(L'\\', 2);
  return server_end == std::wstring::npos ? plain : plain.substr(0, plain.find(L'\\', server_end + 1));
}

using FileHandle = std::unique_ptr<void, decltype(&CloseHandle)>;

/// It asks for no access, so it opens a folder too, and a file that another program holds.
FileHandle handle_to_ask(const fs::path& path) {
  const fs::path name = platform::absolute(path);
  const HANDLE file =
      name.native().starts_with(device_prefix)
          ? INVALID_HANDLE_VALUE
          : CreateFileW(name.c_str(), 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                        OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
  return {file == INVALID_HANDLE_VALUE ? nullptr : file, CloseHandle};
}

auto identity_of(const FileHandle& file) {
  BY_HANDLE_FILE_INFORMATION about{};
  // Some servers give every file the number 0, or -1.
  const bool is_known = file && GetFileInformationByHandle(file.get(), &about) != 0 &&
                        (about.nFileIndexHigh | about.nFileIndexLow) != 0 &&
                        (about.nFileIndexHigh & about.nFileIndexLow) != MAXDWORD;
  const std::tuple identity{about.dwVolumeSerialNumber, about.nFileIndexHigh, about.nFileIndexLow};
  return is_known ? std::optional(identity) : std::nullopt;
}

}  // namespace

bool platform::is_relative(const fs::path& path) { return path.is_relative() && !has_two_slashes(path); }

// Only with a prefix may a name be long.
fs::path platform::absolute(const fs::path& path) {
  std::wstring name = plain_name(path);
  if (name.size() < MAX_PATH || has_prefix(name)) return name;
  return name.starts_with(LR"(\\)") ? name.replace(0, 2, long_share_prefix) : name.insert(0, long_prefix);
}

fs::path platform::canonical(const fs::path& path, std::error_code& error) {
  const FileHandle file = handle_to_ask(path);
  const std::wstring name = answer_of([&](wchar_t* out, DWORD room) {
    return file ? GetFinalPathNameByHandleW(file.get(), out, room, 0) : 0;
  });
  error = name.empty() ? std::make_error_code(std::errc::no_such_file_or_directory) : std::error_code();
  return error ? fs::path() : platform::absolute(name);
}

fs::path platform::resolved(const fs::path& path) {
  std::error_code error;
  const fs::path place = platform::canonical(path, error);
  return error ? platform::absolute(path) : place;
}

fs::path platform::joined(const fs::path& folder, const fs::path& name) {
  if (has_two_slashes(name)) return name;
  if (!has_two_slashes(folder) || name.has_root_name()) return folder / name;
  const std::wstring start = plain_name(folder / "");
  return platform::absolute((name.has_root_directory() ? root_of(start) : start) + name.native());
}

// Windows reads .. from the text and not through links, so none is followed.
std::string platform::way_from(const fs::path& folder, const fs::path& file) {
  const std::wstring start = plain_name(folder / "");
  std::wstring way = plain_name(file);
  if (is_same_name(root_of(start), root_of(way))) {
    std::size_t shared = 0;
    for (std::size_t end = 0; (end = start.find(L'\\', shared)) != std::wstring::npos; shared = end + 1) {
      if (!is_same_name(start.substr(0, end + 1), way.substr(0, end + 1))) break;
    }
    way.erase(0, shared);
    for (const wchar_t letter : start.substr(shared)) {
      if (letter == L'\\') way.insert(0, L"../");
    }
  }
  std::ranges::replace(way, L'\\', L'/');
  return fs::path(way).string();
}

fs::file_status platform::status(const fs::path& path, std::error_code& error) {
  error.clear();
  const fs::path name = platform::absolute(path);
  // Such as NUL. Asking about a pipe would use it up.
  if (name.native().starts_with(device_prefix)) return fs::file_status(fs::file_type::character);
  const DWORD marks = GetFileAttributesW(name.c_str());
  if (marks == INVALID_FILE_ATTRIBUTES) {
    const bool is_denied = GetLastError() == ERROR_ACCESS_DENIED;
    error =
        std::make_error_code(is_denied ? std::errc::permission_denied : std::errc::no_such_file_or_directory);
    return fs::file_status(is_denied ? fs::file_type::none : fs::file_type::not_found);
  }
  return fs::file_status(
      (marks & FILE_ATTRIBUTE_DIRECTORY) != 0 ? fs::file_type::directory : fs::file_type::regular,
      static_cast<fs::perms>((marks & FILE_ATTRIBUTE_READONLY) != 0 ? 0444 : 0666));
}

// libstdc++ first compares the drives' letters, and a share may have any or none.
bool platform::is_same_file(const fs::path& a, const fs::path& b) {
  // A file's number holds only while it is open.
  const FileHandle first = handle_to_ask(a);
  const auto identity = identity_of(first);
  return identity && identity == identity_of(handle_to_ask(b));
}

bool platform::is_same_place(const fs::path& a, const fs::path& b) {
  return is_same_name(a.native(), b.native()) ||
         (is_same_name(a.filename().native(), b.filename().native()) &&
          is_same_file(a.parent_path(), b.parent_path()));
}

std::optional<std::string> platform::share_failure(const fs::path& path) {
  const std::wstring name = plain_name(path);
  if (!has_two_slashes(name) || has_prefix(name)) return std::nullopt;
  const fs::path share = root_of(name);
  std::error_code ignored;
  // A user may be let into a folder, and not into the top of its share.
  for (const fs::path& each : {share / "", fs::path(name).parent_path()}) {
    if (platform::status(each, ignored).type() != fs::file_type::not_found) return std::nullopt;
    if (name == share.native()) break;
  }
  return "the share " + share.string() + " does not exist or cannot be reached";
}

std::error_code platform::make_folders(const fs::path& folder) {
  std::error_code missing;
  if (fs::is_directory(platform::status(folder, missing))) return {};
  const std::wstring plain = plain_name(folder);
  if (const std::size_t last = plain.find_last_of(L'\\');
      last != std::wstring::npos && last > root_of(plain).size())
    make_folders(plain.substr(0, last));
  if (CreateDirectoryW(platform::absolute(folder).c_str(), nullptr) != 0) return {};
  return std::make_error_code(GetLastError() == ERROR_ALREADY_EXISTS  ? std::errc::file_exists
                              : GetLastError() == ERROR_ACCESS_DENIED ? std::errc::permission_denied
                                                                      : std::errc::no_such_file_or_directory);
}

// No name holds a double quote.
std::string platform::shell_word(const std::string& path) {
  return path.find_first_of(" !#$%&'(),;=@^`{}") == std::string::npos ? path : '"' + path + '"';
}

void platform::remove_file(const fs::path& path) { DeleteFileW(platform::absolute(path).c_str()); }

}  // namespace onetree

#else

namespace onetree {

namespace fs = std::filesystem;

bool platform::is_relative(const fs::path& path) { return path.is_relative(); }

fs::path platform::absolute(const fs::path& path) { return fs::absolute(path); }

fs::path platform::canonical(const fs::path& path, std::error_code& error) {
  return fs::canonical(path, error);
}

fs::path platform::resolved(const fs::path& path) {
  std::error_code error;
  const fs::path place = fs::weakly_canonical(fs::absolute(path), error);
  return error ? fs::absolute(path).lexically_normal() : place;
}

fs::path platform::joined(const fs::path& folder, const fs::path& name) { return folder / name; }

std::string platform::way_from(const fs::path& folder, const fs::path& file) {
  return (fs::proximate(file.parent_path(), folder) / file.filename()).lexically_normal().generic_string();
}

fs::file_status platform::status(const fs::path& path, std::error_code& error) {
  return fs::status(path, error);
}

bool platform::is_same_file(const fs::path& a, const fs::path& b) {
  std::error_code missing;
  return fs::equivalent(a, b, missing);
}

bool platform::is_same_place(const fs::path& a, const fs::path& b) { return a == b; }

std::optional<std::string> platform::share_failure(const fs::path& /*path*/) { return std::nullopt; }

std::error_code platform::make_folders(const fs::path& folder) {
  std::error_code failure;
  fs::create_directories(folder, failure);
  return failure;
}

std::string platform::shell_word(const std::string& path) {
  if (path.find_first_of(" \t\n!\"#$&'()*;<>?[\\]^`{|}~") == std::string::npos) return path;
  std::string word = "'";
  for (const char letter : path) word += letter == '\'' ? std::string(R"('\'')") : std::string(1, letter);
  return word + '\'';
}

void platform::remove_file(const fs::path& path) {
  std::error_code ignored;
  fs::remove(path, ignored);
}

}  // namespace onetree
#endif
