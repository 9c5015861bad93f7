#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "onetree/features.hpp"
#include "onetree/options.hpp"
#include "onetree/solution.hpp"

// From what a user said to the problem that they meant:
//
//   Spec spec;
//   spec.set("graph", "streets.gpkg");
//   spec.set("buildings", "buildings.gpkg");
//   const Solution solution = solve(load(spec));
namespace onetree {

/// One value of an option.
struct OptionValue {
  /// What a file would list: vertices by their names, and numbers as text. It has no header.
  using Rows = std::vector<std::vector<std::string>>;
  /// Points or polygons in the streets' system.
  using Shapes = std::vector<std::vector<Line>>;
  /// Gives a layer for a version of the rules for maps, or nothing to have the file `text` read.
  using Frame = std::function<std::optional<FeatureTable>(unsigned rules)>;

  /// As it is typed after the flag.
  std::string text;
  /// In the file that `text` names.
  std::optional<std::string> layer;
  /// What a program holds in place of a file.
  std::variant<std::monostate, Rows, Shapes, Frame> held;

  [[nodiscard]] bool is_text() const { return held.index() == 0; }
};

/// What the user said, by the options' names. Nothing is read yet. A name that is no option's throws
/// InputError.
class Spec {
 public:
  explicit Spec(std::span<const Option> options = all_options()) : options_(options) {}

  /// Replaces what was said of the option. Throws InputError for a text that does not suit its type. A flag
  /// takes "true" or "false".
  void set(std::string_view name, std::vector<OptionValue> values);
  void set(std::string_view name, std::string text) { set(name, std::vector{OptionValue{std::move(text)}}); }
  void erase(std::string_view name) { set(name, std::vector<OptionValue>()); }

  /// Whether it was given; for a flag, whether it is on.
  [[nodiscard]] bool has(std::string_view name) const { return !values(name).empty(); }
  [[nodiscard]] std::span<const OptionValue> values(std::string_view name) const;
  /// These give what was said, or else the option's default, if it has one.
  [[nodiscard]] std::optional<std::string> text(std::string_view name) const;
  [[nodiscard]] std::optional<double> number(std::string_view name) const;
  [[nodiscard]] std::optional<std::uint64_t> whole_number(std::string_view name) const;
  /// The word's place among the option's words, as the enum that they name; the first if there is none.
  template <class Enum>
  [[nodiscard]] Enum choice(std::string_view name) const {
    return static_cast<Enum>(place_of_word(name));
  }
  [[nodiscard]] std::span<const Option> options() const { return options_; }

  /// In place of "graph": a problem whose parts the other options change. If `origin` is the spec that it
  /// was loaded from, its map is read again where lines must be joined to it, or older rules apply.
  void start_from(Problem problem, Spec origin = Spec());
  struct Start;
  [[nodiscard]] const Start* start() const { return start_.get(); }

  /// What knows the frames' coordinate systems. Null for GDAL.
  const Systems* systems = nullptr;

 private:
  [[nodiscard]] std::size_t place_of_word(std::string_view name) const;

  std::span<const Option> options_;
  std::map<std::string_view, std::vector<OptionValue>> values_;
  std::shared_ptr<const Start> start_;
};

struct Spec::Start {
  Problem problem;
  Spec origin;
};

/// By its name: .toml.
bool is_project_file(const std::string& path);
/// Its paths become relative to the working folder. Throws InputError with the line and the cause.
Spec read_project(const std::string& path);
/// Writes all but the outputs, with paths relative to the file. The spec must hold only text.
void write_project(const std::string& path, const Spec& spec);

/// The seed, the threads and the time limit.
RunOptions run_options(const Spec& spec);

struct LoadOptions {
  /// An older version gives the graph that a plan stored with it was built on.
  unsigned rules = newest_map_rules;
  /// Whether lines that are laid are only sought among the graph's edges, with a warning for those that it
  /// lacks. Otherwise a map's graph gains them.
  bool keeps_edges = false;
};

/// Reads and checks all that the spec names. Throws InputError with the file, the place and the cause.
Problem load(const Spec& spec, const LoadOptions& options = {});

/// A tree that was stored or drawn, in the problem that it belongs to.
struct OpenedPlan {
  Problem problem;
  Tree tree;
  /// The one that it was stored as, if it was opened without a graph.
  std::optional<Layer> layer;
  std::optional<Certificate> certificate;
  /// A layer's cabinets, and with the option `as-planned` its part.
  StoredDesign design = {};
};

/// `tree` is a tree's file, any layer of lines, or rows of two ends. A map is read by the rules that the tree
/// was built with. If the spec has no graph, the tree's own edges are one.
OpenedPlan open_plan(const Spec& spec, const OptionValue& tree);
/// The same for `verify`, to which a tree that does not fit is a CheckFailed.
OpenedPlan open_proof(const Spec& spec, const OptionValue& tree,
                      const std::optional<std::string>& certificate);

}  // namespace onetree
