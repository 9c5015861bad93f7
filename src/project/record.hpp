#pragma once

#include <map>
#include <optional>
#include <string>

#include "onetree/spec.hpp"

namespace onetree {

/// How a map became a graph: the version of the rules, and the choices that were not the defaults. Of a file
/// it knows only that there was one. As text it is `rules=2&buildings&snap=2`.
class Record {
 public:
  Record(const Spec& spec, const LoadOptions& options);
  /// Absent if the text is none.
  static std::optional<Record> parse(std::string_view text);

  [[nodiscard]] std::string text() const;
  /// "; it was built with --snap 2 and without --area", or empty if `now` has the same choices.
  [[nodiscard]] std::string difference_from(const Record& now) const;

  unsigned rules = 0;

 private:
  Record() = default;

  std::map<std::string, std::string, std::less<>> choices_;
  /// A Shapefile may have had no room for the last ones.
  bool is_whole_ = true;
};

}  // namespace onetree
