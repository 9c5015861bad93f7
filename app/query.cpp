#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "commands.hpp"
#include "gis/read/gis_table.hpp"
#include "io/results/tree_file.hpp"
#include "io/text/csv_writer.hpp"
#include "io/text/words.hpp"
#include "io/vertices/vertex_files.hpp"
#include "onetree/error.hpp"
#include "onetree/steiner.hpp"
#include "terminal_input.hpp"
#include "tree_output.hpp"

namespace onetree::app {
namespace {

Json edges_as_json(const Tree& tree) {
  Json edges = Json::array();
  for (const Vertex v : tree.preorder().subspan(1)) {
    const Tree::Link& link = tree.links()[v];
    edges.push_back({{"parent", tree.name(link.parent)}, {"child", tree.name(v)}, {"weight", link.weight}});
    if (link.edge != no_edge) edges.back()["edge"] = link.edge + 1;
  }
  return edges;
}

std::string edges_as_text(const Tree& tree) {
  constexpr std::size_t most_listed = 20;
  if (tree.preorder().size() > most_listed + 1) return "  (-o FILE lists the edges)\n";
  std::string text;
  for (const Vertex v : tree.preorder().subspan(1)) {
    const Tree::Link& link = tree.links()[v];
    text +=
        fmt::format("  {} - {}  {:.12g}", shown(tree.name(link.parent)), shown(tree.name(v)), link.weight);
    text += link.edge == no_edge ? "\n" : fmt::format("  (edge {} of the graph)\n", link.edge + 1);
  }
  return text;
}

// Its costs are counts of edges.
Tree with_unit_weights(const Tree& tree) {
  std::vector<Tree::Link> links(tree.links().begin(), tree.links().end());
  for (Tree::Link& link : links) link.weight = 1;
  return {tree.root(), std::move(links), tree.names()};
}

struct QueryCommand {
  Console console;
  GraphInput input;
  TerminalInput terminal_input;
  TreeOutput output;
  std::string tree_path;
  std::optional<std::string> sets_path;
  Tree tree;
  std::optional<Layer> layer;
  std::vector<std::string> labels;

  void run() {
    if (sets_path && terminal_input.is_given())
      throw InputError("give either --sets or the terminals of one set");
    sets_path ? claim_table() : output.claim(console);
    load_tree();
    VertexFinder finder =
        input.is_given() ? VertexFinder(input.network()) : VertexFinder(*tree.names(), labels, "tree");
    if (sets_path) return answer_sets(load_text(*sets_path), finder);
    if (terminal_input.is_given()) return answer(terminal_input.load(finder));
    if (!input.is_given() || input.network().terminals.empty()) {
      throw InputError("name the terminals with --terminals, --terminals-file or --sets");
    }
    console.note("terminals: those of the graph's file");
    answer(terminal_input.load(input.network()));
  }

  void claim_table() {
    console.claim_output(output.path());
    if (const std::string extension = extension_of(output.path().value_or(""));
        !extension.empty() && !is_among(extension, ".csv .txt")) {
      throw InputError("with --sets, -o writes a table of costs, so give it a .csv file");
    }
  }

  void load_tree() {
    if (input.is_given()) {
      tree = input.load_with_tree(console, tree_path);
    } else if (is_gis_file(tree_path)) {
      const Layer& stored = layer.emplace(read_layer(tree_path));
      tree = naming_file(tree_path, [&] { return layer_tree(stored); });
    } else {
      LabelledTree loaded = parse_tree(load_text(tree_path), input.root_name());
      tree = std::move(loaded.tree);
      labels = std::move(loaded.labels);
    }
  }

  SteinerResult join_afresh(std::vector<Vertex> terminals) {
    std::erase(terminals, tree.root());
    terminals.insert(terminals.begin(), tree.root());
    return steiner(input.network().graph, terminals, Preset::standard, console.run_options());
  }

  void answer(const std::vector<Vertex>& terminals) {
    if (terminals.empty()) console.warn("the list of terminals is empty");
    const Tree subtree = tree.subtree(terminals);
    const std::size_t edges = subtree.preorder().size() - 1;
    Json object{{"cost", subtree.weight()},
                {"edges", edges},
                {"terminals", terminals.size()},
                {"root", tree.name(tree.root())}};
    std::string text = fmt::format("Terminals  {}, joined to the root {}\nCost       {:.12g}\n",
                                   terminals.size(), shown(tree.name(tree.root())), subtree.weight());
    if (input.is_given()) {
      const SteinerResult fresh = join_afresh(terminals);
      const double cost = fresh.tree.weight();
      object["steiner"] = {{"cost", cost}, {"lower", fresh.lower}, {"optimal", fresh.optimal}};
      text += fmt::format(
          "Steiner    {:.12g} for a tree made for these terminals alone, {}\n", cost,
          fresh.optimal ? "which is the cheapest" : fmt::format("and none costs less than {}", fresh.lower));
      if (cost > 0)
        text += fmt::format("Ratio      {:.3f} times that tree's cost\n", subtree.weight() / cost);
    }
    text += fmt::format("Edges      {}\n{}", edges, output.path() ? "" : edges_as_text(subtree));
    object["subtree"] = edges_as_json(subtree);
    output.write_part(subtree, tree, input, layer);
    console.result(object, text);
  }

  void answer_sets(const InputText& file, VertexFinder& finder) {
    const TreeQuery weights(tree);
    const TreeQuery counts(with_unit_weights(tree));
    std::vector<std::string> header{"line", "terminals", "cost", "edges"};
    if (input.is_given()) header.insert(header.end(), {"steiner_cost", "steiner_lower"});
    std::optional<CsvWriter> table;
    if (output.path()) table.emplace(*output.path(), header);
    std::string text = fmt::format("{:>13}\n", fmt::join(header, " "));
    Json object;
    for (const TerminalSet& set : parse_terminal_sets(file, finder)) {
      for (const Vertex v : set.terminals) {
        if (!tree.contains(v)) file.fail(set.line, "terminal {} is not in the tree", shown(tree.name(v)));
      }
      const double cost = weights.cost(set.terminals);
      const double edges = counts.cost(set.terminals);
      std::vector<double> row{static_cast<double>(set.line), static_cast<double>(set.terminals.size()), cost,
                              edges};
      object["cost"].push_back(cost);
      object["edges"].push_back(static_cast<std::size_t>(edges));
      object["terminals"].push_back(set.terminals.size());
      object["line"].push_back(set.line);
      if (input.is_given()) {
        const SteinerResult fresh = join_afresh(set.terminals);
        row.insert(row.end(), {fresh.tree.weight(), fresh.lower});
        object["steiner"]["cost"].push_back(fresh.tree.weight());
        object["steiner"]["lower"].push_back(fresh.lower);
      }
      if (!table) {
        text += fmt::format("{:>13}\n", fmt::join(row, " "));
        continue;
      }
      for (const double field : row) table->number(field);
      table->end_row();
    }
    if (table) {
      table->commit();
      text = fmt::format("Sets  {}\n", object["cost"].size());
    }
    object["root"] = tree.name(tree.root());
    console.result(object, text);
  }
};

}  // namespace

void add_query_command(Command& root) {
  Command command =
      root.subcommand("query", "Price a set of terminals on a tree, and list the edges it needs",
                      "  onetree query tree.csv --terminals 17,230,512\n"
                      "  onetree query tree.csv --terminals-file signed-up.txt -o to-lay.csv\n"
                      "  onetree query tree.csv --sets scenarios.txt --graph town.graphml -o costs.csv");
  const auto state = std::make_shared<QueryCommand>();
  command.positional("TREE", state->tree_path, "The tree's file; - is standard input");
  state->terminal_input.add_options(command);
  command.option("--sets", state->sets_path, "FILE", "A terminal set a line; -o then writes their costs");
  state->input.add_option(command, "The tree's graph, to compare with a Steiner tree made for the terminals");
  state->input.add_root_option(command);
  state->output.add_option(command, "Write the subtree");
  state->console.add_run_options(command);
  state->console.add_output_options(command);
  command.action([state] { state->run(); });
}

}  // namespace onetree::app
