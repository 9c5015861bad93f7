#pragma once

#include <functional>
#include <optional>
#include <string>

#include "command.hpp"
#include "console.hpp"
#include "gis_input.hpp"
#include "onetree/io.hpp"

namespace onetree::app {

/// A command's graph: its options, its loading, and the choice of its root.
class GraphInput {
 public:
  /// The positional GRAPH, and the options that say how to read it.
  void add_argument(Command& command);
  /// The same with an optional --graph in place of the positional.
  void add_option(Command& command, const std::string& help);
  /// --root.
  void add_root_option(Command& command);
  /// --demand, which replaces the graph's own.
  void add_demand_option(Command& command, const std::string& help);

  [[nodiscard]] bool is_given() const { return !path_.empty(); }
  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] const std::optional<std::string>& root_name() const { return root_; }

  /// Reads the graph, and notes where its weights came from and what was assumed or dropped. The network
  /// lives as long as this object.
  const Network& load(Console& console);
  [[nodiscard]] const Network& network() const { return plan_.network; }
  [[nodiscard]] const Plan& plan() const { return plan_; }
  /// The same for a stored tree, which `read_stored` is to read against network(). A map is read by the
  /// newest rules with which that succeeds.
  void load_for(Console& console, const std::function<void()>& read_stored);
  /// Loads the graph, and a spanning tree of it from a tree's file or a map layer.
  [[nodiscard]] Tree load_with_tree(Console& console, const std::string& path);

  /// The vertex that --root names, if it was given.
  [[nodiscard]] std::optional<Vertex> given_root() const;
  /// --root, else the file's root or first terminal, else a central vertex; a note says which.
  [[nodiscard]] Vertex choose_root(Console& console) const;

 private:
  void add_reading_options(Command& command);
  void read(const Console& console, unsigned rules);
  void tell_how_it_was_read(Console& console) const;

  std::string path_;
  std::string coordinates_;
  ReadOptions options_;
  std::optional<std::string> root_;
  std::optional<std::string> demand_;
  bool takes_demand_ = false;
  GisInput gis_;
  Plan plan_;
};

}  // namespace onetree::app
