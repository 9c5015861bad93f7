#include "io/text/sheets.hpp"

#include <algorithm>

namespace onetree {

std::string csv_text(std::span<const std::vector<std::string>> rows) {
  std::string text;
  for (const std::vector<std::string>& row : rows) {
    std::string cells;
    for (const std::string& cell : row) {
      const bool is_quoted = cell.find_first_of(",;|\" \t\r\n") != std::string::npos;
      cells += is_quoted ? "\"" : "";
      for (const char c : cell) cells.append(c == '"' ? 2 : 1, c);
      cells += is_quoted ? "\"," : ",";
    }
    text += cells.substr(0, cells.find_last_not_of(',') + 1) + '\n';
  }
  return text;
}

std::vector<InputText> load_tables(const std::filesystem::path& path) {
  std::vector<InputText> tables;
  InputText input = load_bytes(path);
  if (input.content.starts_with("PK\3\4") && input.content.find("xl/workbook") != std::string::npos &&
      path != "-") {
    for (Sheet& sheet : read_sheets(path.string())) tables.push_back(std::move(sheet.text));
    std::ranges::stable_sort(tables, std::greater(),
                             [](const InputText& table) { return table.content.size(); });
    return tables;
  }
  decompress(input);
  convert_to_utf8(input);
  tables.push_back(std::move(input));
  return tables;
}

InputText load_text(const std::filesystem::path& path) {
  return read_table(path, [](InputText text) { return text; });
}

}  // namespace onetree
