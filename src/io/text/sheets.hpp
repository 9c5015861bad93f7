#pragma once

#include <optional>
#include <vector>

#include "io/text/input_text.hpp"
#include "onetree/error.hpp"

// Any table may be a sheet of an XLSX workbook.
namespace onetree {

/// The rows as the text of a table, a line for each.
std::string csv_text(std::span<const std::vector<std::string>> rows);

struct Sheet {
  std::string name;
  /// As CSV, with each row in its own line.
  InputText text;
};

/// Those that are not empty. It is defined beside the readers of layers, as it needs GDAL or its stand-in.
std::vector<Sheet> read_sheets(const std::string& path);
/// A text file, or each sheet of a workbook, largest first.
std::vector<InputText> load_tables(const std::filesystem::path& path);

/// Returns `read(text)`. Of a workbook it takes the one sheet that can be read so, as others may hold notes.
template <class Read>
auto read_table(const std::filesystem::path& path, Read read) {
  std::vector<InputText> tables = load_tables(path);
  std::optional<decltype(read(std::move(tables.front())))> result;
  std::exception_ptr first_error;
  for (InputText& table : tables) {
    const bool has_result = result.has_value();
    try {
      result = read(std::move(table));
    } catch (const InputError&) {
      if (!first_error) first_error = std::current_exception();
      continue;
    }
    if (has_result)
      throw InputError(path.string() +
                       ": several of its sheets could be meant; save the right one on its own");
  }
  if (!result) std::rethrow_exception(first_error);
  return std::move(*result);
}

}  // namespace onetree
