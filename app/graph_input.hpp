#pragma once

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

  [[nodiscard]] bool is_given() const { return !path_.empty(); }
  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] const std::optional<std::string>& root_name() const { return root_; }

  /// Reads the graph, and notes where its weights came from and what was assumed or dropped. The network
  /// lives as long as this object.
  const Network& load(Console& console);
  [[nodiscard]] const Network& network() const { return plan_.network; }
  [[nodiscard]] const Plan& plan() const { return plan_; }
  /// A spanning tree of the loaded graph, from a tree's file or a map layer.
  [[nodiscard]] Tree load_tree(const std::string& path) const;
  /// Replaces the network's own.
  void set_demand(Demand demand) { plan_.network.demand = std::move(demand); }

  /// The vertex that --root names, if it was given.
  [[nodiscard]] std::optional<Vertex> given_root() const;
  /// --root, else the file's root or first terminal, else a central vertex; a note says which.
  [[nodiscard]] Vertex choose_root(Console& console) const;

 private:
  void add_reading_options(Command& command);

  std::string path_;
  std::string coordinates_;
  ReadOptions options_;
  std::optional<std::string> root_;
  GisInput gis_;
  Plan plan_;
};

}  // namespace onetree::app
