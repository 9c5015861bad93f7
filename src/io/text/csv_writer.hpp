#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/output_file.hpp"

namespace onetree {

/// Writes a table: `csv.text(name).number(weight).end_row()` for each row, then commit().
class CsvWriter {
 public:
  /// An empty header writes no row.
  CsvWriter(std::filesystem::path path, const std::vector<std::string>& header);

  /// Quoted where needed, and guarded so that a spreadsheet does not take it for a formula.
  CsvWriter& text(std::string_view field);
  CsvWriter& number(double field);
  void end_row();
  void commit() { file_.commit(); }

 private:
  void start_field();

  OutputFile file_;
  bool row_is_empty_ = true;
};

}  // namespace onetree
