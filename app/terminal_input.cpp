#include "terminal_input.hpp"

#include "io/vertices/vertex_files.hpp"

namespace onetree::app {

void TerminalInput::add_options(Command& command) {
  command.heading("Terminals");
  command.option("--terminals", list_, "A,B,C",
                 "Ids or unique labels; put a name with a comma in double quotes");
  command.option("--terminals-file", file_, "FILE", "A terminal a line");
}

std::vector<Vertex> TerminalInput::load(VertexFinder& finder) const {
  std::vector<Vertex> terminals;
  if (list_) terminals = finder.require_list(*list_, "terminal");
  if (file_) {
    for (const Vertex v : parse_vertices(load_text(*file_), finder, "terminal")) terminals.push_back(v);
  }
  drop_repeats(terminals);
  return terminals;
}

std::vector<Vertex> TerminalInput::load(const Network& network) const {
  VertexFinder finder(network);
  std::vector<Vertex> terminals = is_given() ? load(finder) : network.terminals;
  drop_repeats(terminals);
  return terminals;
}

}  // namespace onetree::app
