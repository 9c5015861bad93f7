#pragma once

#include <fmt/core.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace onetree {

/// A whole file as UTF-8, and the name that messages call it by.
struct InputText {
  std::string name;
  std::string content;
  /// What decoding had to assume.
  std::vector<std::string> notices;

  /// Throws InputError. Line 0 stands for the file as a whole.
  template <class... Arguments>
  [[noreturn]] void fail(std::size_t line, fmt::format_string<Arguments...> format,
                         Arguments&&... arguments) const {
    throw_at(line, format, fmt::make_format_args(arguments...));
  }

 private:
  [[noreturn]] void throw_at(std::size_t line, fmt::string_view format, fmt::format_args arguments) const;
};

/// The bytes of a file, or of standard input for "-", not yet decoded.
InputText load_bytes(const std::filesystem::path& path);
/// Undoes gzip, bzip2, xz or zstd, if the content is one of them. It may stop after `enough` bytes.
void decompress(InputText& input, std::size_t enough = std::string::npos);
/// From UTF-8, UTF-16, UTF-32, an encoding that XML declares, or Windows-1252. Refuses what is no text.
void convert_to_utf8(InputText& input);
/// For a field of a binary file. What is not UTF-8 is read as Windows-1252. Returns whether there was any.
bool mend_text(std::string& text);
/// Loaded, decompressed and converted; or the only sheet of a workbook.
InputText load_text(const std::filesystem::path& path);

}  // namespace onetree
