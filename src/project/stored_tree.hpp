#pragma once

#include "gis/layer.hpp"
#include "onetree/project.hpp"
#include "onetree/spec.hpp"

namespace onetree {

/// A tree's file, a layer or a program's lines. It is loaded once, so that it can be tried on several graphs.
class TreeInput {
 public:
  /// `systems` is for a frame.
  TreeInput(OptionValue source, const Systems* systems);

  /// As a spanning tree of the problem's graph. Lines that onetree did not write are matched within
  /// `tolerance`. For a proof, one that does not fit is a CheckFailed, and else an InputError.
  [[nodiscard]] MatchedTree fitted(const Problem& problem, double tolerance, bool is_for_proof) const;
  /// Its Network::built_with, or empty.
  [[nodiscard]] std::string built_with() const;
  /// Only one of onetree's layers has a part to keep. For any other, that is an InputError.
  [[nodiscard]] StoredDesign design(bool keeps_part) const;

 private:
  [[nodiscard]] MatchedTree fitted(const Problem& problem, double tolerance) const;

  OptionValue source_;
  const Systems* systems_;
  /// Empty for a drawing or rows.
  StoredLines stored_;
};

/// A stored tree on its own edges, with what else the file tells: lengths, loads, sources and laid lines.
OpenedPlan open_lone_tree(const std::string& path, const std::optional<std::string>& root,
                          std::string* record = nullptr);

}  // namespace onetree
