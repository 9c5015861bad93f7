#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "onetree/gis.hpp"

// Writing a program's results, and learning before a long search whether that will work. A file appears whole
// or not at all, "-" is standard output, and a failure throws InputError.
namespace onetree {

/// For want of a folder or of permission.
void require_writable(const std::filesystem::path& path);
/// The same for write_layer, with the file's companions.
void require_writable_layer(const std::string& path);
/// Refuses a name that promises a format in which write_plan does not write.
void require_plan_format(const std::string& path);
/// For a report whose name promises another format than HTML.
std::optional<std::string> report_name_warning(const std::string& path);
/// Refuses a format of layer that could not hold a tree of this plan that joins the demand to the root.
void require_layer_fits(const std::string& path, const Plan& plan, Vertex root,
                        const std::optional<Demand>& demand);
/// A list under the name of a spreadsheet, an archive or a map would mislead the next program. The error
/// offers the `choices`.
void require_no_foreign_extension(const std::filesystem::path& path, std::string_view choices);
/// Whether writing `output` would change `other`, a part of it, or a folder that is `other`.
bool would_touch(const std::filesystem::path& output, const std::filesystem::path& other);
/// In lower case, with its dot.
std::string extension_of(const std::filesystem::path& path);

/// By extension: as a map layer, as a picture in .svg, or else as write_tree does.
void write_plan(const std::string& path, const Plan& plan, const Tree& tree);
void write_text(const std::filesystem::path& path, std::string_view text);

class OutputFile;

/// Writes a table: `csv.text(name).number(weight).end_row()` for each row, then commit().
class CsvWriter {
 public:
  /// An empty header writes no row.
  CsvWriter(std::filesystem::path path, const std::vector<std::string>& header);
  ~CsvWriter();

  /// Quoted where needed, and guarded so that a spreadsheet does not take it for a formula.
  CsvWriter& text(std::string_view field);
  CsvWriter& number(double field);
  void end_row();
  void commit();

 private:
  void start_field();

  std::unique_ptr<OutputFile> file_;
  bool row_is_empty_ = true;
};

}  // namespace onetree
