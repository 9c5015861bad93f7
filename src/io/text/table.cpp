// The first rows are split by each possible delimiter. One that yields a known header wins. Without a header,
// the first of tab, semicolon, comma and bar that most rows hold wins, and otherwise blanks do.
#include "io/text/table.hpp"

#include <algorithm>
#include <cmath>

#include "io/text/words.hpp"
#include "onetree/error.hpp"

namespace onetree {
namespace {

constexpr std::string_view table_delimiters = "\t;,| ";

struct Trial {
  char delimiter;
  std::vector<Cells> rows;
  std::vector<Rows::Mark> starts;
  std::vector<std::string_view> lines;
  /// The comment just above the first row, without its mark.
  Cells last_comment;
};

void drop_trailing_comment(Rows& rows) {
  if (rows.delimiter() != ' ') return;
  for (std::size_t i = 2; i < rows.size(); ++i) {
    if (rows[i].starts_with('#') && rows.raw().find('"') == std::string_view::npos) rows.keep_fields(i);
  }
}

Cells cells_of(const Rows& rows) {
  constexpr std::size_t most_columns = 2000;
  const auto fields = rows.fields().first(std::min(rows.size(), most_columns));
  return {fields.begin(), fields.end()};
}

Trial try_delimiter(const InputText& input, char delimiter, Rows::Quotes quotes, Rows::Mark start) {
  constexpr std::size_t sample_rows = 50;
  Trial trial{delimiter};
  Rows rows(input, delimiter, quotes);
  rows.seek(start);
  try {
    while (trial.rows.size() < sample_rows && rows.next()) {
      if (!rows.is_comment()) {
        drop_trailing_comment(rows);
        trial.rows.push_back(cells_of(rows));
        trial.starts.push_back(rows.before());
        trial.lines.push_back(trimmed(rows.raw()));
      } else if (trial.rows.empty()) {
        Cells& cells = trial.last_comment = cells_of(rows);
        cells[0] = std::string(trimmed(cells[0].erase(0, cells[0].find_first_not_of("#%"))));
        if (cells[0].empty()) cells.erase(cells.begin());
      }
    }
  } catch (const InputError&) {
    // If this delimiter is chosen all the same, reading the table reports the fault.
  }
  return trial;
}

bool has_one_width(std::span<const Cells> rows) {
  return std::ranges::all_of(rows, [&](const Cells& row) { return row.size() == rows[0].size(); });
}

bool are_numbers(std::span<const std::string> cells) {
  return std::ranges::all_of(cells, [](const std::string& cell) { return is_number(cell); });
}

// As in "1 2<tab>5", or in columns lined up with runs of tabs.
bool tabs_are_mere_blanks(const Trial& tabs, const Trial& blanks) {
  if (blanks.rows.empty() || !has_one_width(blanks.rows)) return false;
  const auto has_gap = [](const Cells& row) { return std::ranges::count(row, "") > 0; };
  return !has_one_width(tabs.rows) || std::ranges::all_of(blanks.rows, are_numbers) ||
         (blanks.rows[0].size() > 2 && std::ranges::all_of(tabs.rows, has_gap));
}

// As in "a b 1,5".
bool commas_are_decimal_marks(const Trial& blanks) {
  return std::ranges::all_of(blanks.rows, [](const Cells& row) {
    return std::ranges::all_of(row, [&](const std::string& cell) {
      return cell.find(',') == std::string::npos ||
             (&cell != row.data() && is_number(cell) && is_digit(cell.back()));
    });
  });
}

bool is_in_most_rows(const Trial& trial) {
  std::size_t split = 0;
  std::size_t others = 0;
  for (std::size_t i = 0; i < trial.rows.size(); ++i) {
    const Cells& row = trial.rows[i];
    const bool is_padding = row[0].ends_with(',') || row[0].ends_with(';');
    if ((row.size() > 1 && !is_padding) || trial.lines[i].ends_with(trial.delimiter)) {
      ++split;
    } else if (trial.lines[i].find_first_of(table_delimiters) != std::string_view::npos) {
      ++others;
    }
  }
  return split > 0 && split >= others;
}

const Trial& trial_without_header(const std::vector<Trial>& trials) {
  for (const Trial& trial : trials) {
    if (trial.delimiter == ',' && commas_are_decimal_marks(trials.back())) continue;
    if (is_in_most_rows(trial)) return trial;
  }
  return trials.back();
}

struct HeaderPlace {
  const Trial* trial = nullptr;
  std::size_t index = 0;
};

// A title may hold a header's words too, so a row as wide as the next one is preferred.
HeaderPlace find_header(const std::vector<Trial>& trials, const Table::HeaderTest& is_header) {
  HeaderPlace first;
  for (const Trial& trial : trials) {
    for (std::size_t i = 0; i < trial.rows.size(); ++i) {
      if (!is_header(trial.rows, i)) continue;
      if (i + 1 < trial.rows.size() && trial.rows[i].size() == trial.rows[i + 1].size()) return {&trial, i};
      if (first.trial == nullptr) first = {&trial, i};
    }
  }
  return first;
}

}  // namespace

std::optional<std::size_t> find_column(const Cells& header, std::string_view words) {
  std::optional<std::size_t> best;
  std::size_t best_rank = std::string::npos;
  for (std::size_t column = 0; column < header.size(); ++column) {
    std::string key = column_key(header[column]);
    const bool is_plain = is_among(key, words);
    if (!is_plain) key = column_key(heading_of(header[column]).name);
    if (!is_among(key, words)) continue;
    const std::size_t rank =
        fmt::format(" {} ", words).find(fmt::format(" {} ", key)) + (is_plain ? 0 : words.size());
    if (rank < best_rank) best = column;
    best_rank = std::min(best_rank, rank);
  }
  return best;
}

std::vector<std::pair<std::size_t, std::size_t>> find_xy_pairs(const Cells& header) {
  Cells keys;
  std::ranges::transform(header, std::back_inserter(keys), column_key);
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t x = 0; x < keys.size(); ++x) {
    for (std::size_t at = 0; keys[x] != "max" && (at = keys[x].find('x', at)) != std::string::npos; ++at) {
      const auto y = std::ranges::find(keys, std::string(keys[x]).replace(at, 1, "y"));
      if (y != keys.end()) pairs.emplace_back(x, y - keys.begin());
    }
  }
  return pairs;
}

double parse_amount(const Rows& row, std::size_t column, NumberColumn& numbers, std::string_view what,
                    bool may_be_negative) {
  const double amount = numbers.parse(row[column], row.line()).value_or(NAN);
  if (!std::isfinite(amount) || (amount < 0 && !may_be_negative))
    row.fail("the {} {} is not a number{}", what, shown(row[column]), may_be_negative ? "" : " of 0 or more");
  return amount;
}

Table::Table(const InputText& input, Rows::Quotes quotes, const HeaderTest& is_header) : rows_(input) {
  Rows::Mark start;
  std::string_view delimiters = table_delimiters;
  if (rows_.next() && rows_.names_delimiter()) {
    start = rows_.after();
    delimiters = rows_.raw().substr(4);
  }
  std::vector<Trial> trials;
  for (const char delimiter : delimiters) trials.push_back(try_delimiter(input, delimiter, quotes, start));
  if (trials.size() > 1 && tabs_are_mere_blanks(trials.front(), trials.back()) &&
      is_in_most_rows(trials.front())) {
    trials.erase(trials.begin());
  }

  const HeaderPlace place = find_header(trials, is_header);
  const Trial& chosen = place.trial != nullptr ? *place.trial : trial_without_header(trials);
  rows_ = Rows(input, chosen.delimiter, quotes);
  rows_.seek(place.trial != nullptr ? chosen.starts[place.index] : start);
  sample_.assign(chosen.rows.begin() + static_cast<std::ptrdiff_t>(place.index), chosen.rows.end());
  has_title_ = place.index > 0;
  if (place.trial != nullptr) {
    take_first_row_as_header();
  } else if (!sample_.empty() && chosen.last_comment.size() == sample_[0].size() &&
             is_header({&chosen.last_comment, 1}, 0)) {
    header_ = chosen.last_comment;
    header_line_ = chosen.starts[0].lines_before;
  }
}

Marks Table::marks() const {
  if (rows_.delimiter() != ';') return Marks::unknown;
  const std::string& content = rows_.input().content;
  for (std::size_t at = 0; (at = content.find(',', at)) != std::string::npos;) {
    const std::size_t start = content.find_last_of(";\"\r\n", at) + 1;
    at = content.find_first_of(";\"\r\n", at);
    if (has_decimal_comma(trimmed(std::string_view(content).substr(start, at - start))))
      return Marks::decimal_commas;
  }
  return Marks::semicolons;
}

std::size_t Table::margin() const {
  const auto is_empty_at = [&](std::size_t column) {
    return std::ranges::all_of(sample_,
                               [&](const Cells& row) { return column < row.size() && row[column].empty(); });
  };
  std::size_t margin = 0;
  while (sample_.size() > 1 && is_empty_at(margin)) ++margin;
  return margin;
}

void Table::take_first_row_as_header() {
  next();
  header_ = std::move(sample_.front());
  header_line_ = rows_.line();
  sample_.erase(sample_.begin());
  first_data_line_ = 0;
}

bool Table::next_record() {
  // A name may begin with #, as a size does.
  const auto is_data = [&](std::string_view) {
    return rows_.size() > 1 && rows_.delimiter() != ' ' && is_number(rows_[rows_.size() - 1]);
  };
  while (next(is_data)) {
    if (std::ranges::equal(rows_.fields(), header_)) continue;
    if (rows_.size() > header_.size()) {
      rows_.fail("the row has {} fields, but the header has {}; quote a value that holds the delimiter",
                 rows_.size(), header_.size());
    }
    return true;
  }
  return false;
}

bool Table::next(const std::function<bool(std::string_view)>& is_name) {
  while (rows_.next()) {
    if (!rows_.is_comment() || (is_name && is_name(rows_[0]))) {
      drop_trailing_comment(rows_);
      if (first_data_line_ == 0) first_data_line_ = rows_.line();
      return true;
    }
    if (first_comment_ == 0 && first_data_line_ > 0 && rows_.line() > first_data_line_)
      first_comment_ = rows_.line();
  }
  return false;
}

}  // namespace onetree
