// Plans a graph file, or a generated town, checks the certificate, and writes tree.csv.
#include <iostream>
#include <onetree/build.hpp>
#include <onetree/error.hpp>
#include <onetree/generate.hpp>
#include <onetree/io.hpp>

int main(int argc, char** argv) {
  try {
    const onetree::Network network = argc > 1 ? onetree::read_network(argv[1]) : onetree::generate_town(500);
    const onetree::Vertex root = onetree::choose_root(network).vertex;
    const onetree::BuildResult result =
        onetree::build(network.graph, root, {.demand = network.demand}, {.seed = 7});
    onetree::write_tree("tree.csv", result.tree, &network);

    const double upper = onetree::verify(network.graph, result.tree, result.evaluation.value().certificate);
    std::cout.precision(17);
    std::cout << "Whoever connects, this tree costs at most " << upper << " times the best possible.\n";
  } catch (const onetree::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
