#include "tree_output.hpp"

#include "io/listing.hpp"

namespace onetree::app {

void TreeOutput::add_option(Command& command, const std::string& what) {
  command.heading("Output");
  command.option("-o,--output", path_, "FILE",
                 what + " as .csv, .graphml, .json, .dot or .ost (PACE); - prints CSV");
}

void TreeOutput::claim(Console& console) const {
  console.claim_output(path_);
  if (path_) require_tree_extension(*path_);
}

void TreeOutput::write(const Tree& tree, const GraphInput& input) const {
  if (path_) write_tree(*path_, tree, input.is_given() ? &input.network() : nullptr);
}

}  // namespace onetree::app
