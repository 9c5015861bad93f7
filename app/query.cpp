#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <unordered_set>

#include "onetree/error.hpp"
#include "onetree/io.hpp"
#include "onetree/output.hpp"
#include "onetree/steiner.hpp"
#include "onetree/stored.hpp"
#include "onetree/text.hpp"
#include "outputs.hpp"

namespace onetree::app {
namespace {

Json edges_as_json(const Tree& tree, const std::vector<Vertex>& children) {
  Json edges = Json::array();
  for (const Vertex v : children) {
    const Tree::Link& link = tree.links()[v];
    edges.push_back({{"parent", tree.name(link.parent)}, {"child", tree.name(v)}, {"weight", link.weight}});
    if (link.edge != no_edge) edges.back()["edge"] = link.edge + 1;
  }
  return edges;
}

std::string edges_as_text(const Problem& problem, const Tree& tree, const std::vector<Vertex>& children) {
  constexpr std::size_t most_listed = 20;
  if (children.size() > most_listed) return "  (-o FILE lists the edges)\n";
  std::string text;
  for (const Vertex v : children) {
    const Tree::Link& link = tree.links()[v];
    text += fmt::format("  {} - {}  {}", shown(tree.name(link.parent)), shown(tree.name(v)),
                        weight_text(problem, link.weight));
    text += link.edge == no_edge ? "\n" : fmt::format("  (edge {} of the graph)\n", link.edge + 1);
  }
  return text;
}

struct Query {
  Session& session;
  const Problem& problem;
  const Tree& tree;
  PlanParts parts;
  bool has_layer;
  bool has_graph = session.spec.has("graph");
  Problem opened = with_opened_sources(problem, tree);
  std::optional<std::string> output = session.spec.text("output");

  void run() {
    const Network& network = problem.network();
    if (const auto warning = signed_left_out(problem, tree)) session.console.warn(*warning);
    if (const auto sets = session.spec.text("sets"))
      return answer_sets(read_terminal_sets(*sets, network, tree));
    const auto given = session.terminals(network);
    if (session.spec.has("paying")) {
      std::vector<Vertex> terminals = parts.paying();
      const std::size_t paying = terminals.size();
      if (given) terminals.insert(terminals.end(), given->begin(), given->end());
      terminals = parts.with_signed(std::move(terminals));
      if (terminals.size() > paying) return answer(terminals);
      return Query{session, problem, tree, parts.as_priced(), has_layer}.answer(terminals);
    }
    if (given) return answer(parts.with_signed(*given));
    if (const std::vector<Vertex> first_phase = parts.with_signed({}); !first_phase.empty())
      return answer(first_phase);
    if (network.terminals.empty())
      throw InputError("name the terminals with --terminals, --terminals-file or --sets");
    session.console.note("terminals: those of the graph's file");
    answer(parts.with_signed(network.terminals));
  }

  /// Its costs are counts of the lines to lay.
  [[nodiscard]] Tree with_unit_weights() const {
    std::vector<Tree::Link> links(tree.links().begin(), tree.links().end());
    for (const Vertex v : tree.preorder().subspan(1)) links[v].weight = parts.is_to_lay(v) ? 1 : 0;
    return {tree.root(), std::move(links), tree.names()};
  }

  void write_part(const std::string& path, const Tree& subtree, const std::vector<Vertex>& terminals) const {
    const bool is_layer = is_layer_name(path);
    if (has_graph && extension_of(path) == ".svg") return write_plan(path, problem, subtree);
    if (!has_graph && (is_layer ? !has_layer : extension_of(path) == ".svg"))
      throw InputError(path + ": drawing this tree needs --graph");
    if (!is_layer) return parts.write_tree(path, terminals, has_graph ? &problem.network() : nullptr);
    const Layer part = parts.layer(terminals);
    std::unordered_set<std::string> ends;
    for (const LayerRow& row : part.rows) ends.insert(row.child);
    const auto is_missing = [&](Vertex v) {
      return v != tree.root() && parts.is_to_lay(v) && !ends.contains(tree.name(v));
    };
    if (std::ranges::any_of(terminals, is_missing))
      throw InputError(path +
                       ": a map layer holds only what serves a building, and a terminal lies elsewhere");
    write_layer(path, part);
  }

  SteinerResult join_afresh(std::vector<Vertex> terminals) {
    std::erase(terminals, tree.root());
    terminals.insert(terminals.begin(), tree.root());
    return steiner(opened.graph(), terminals, Preset::standard, session.run_options());
  }

  void answer(const std::vector<Vertex>& terminals) {
    if (terminals.empty()) {
      session.console.warn(parts.is_first_of_part()     ? "the budget does not reach the first customer"
                           : session.spec.has("paying") ? "no part of the plan pays"
                                                        : "the list of terminals is empty");
    }
    if (const auto warning = parts.warning(terminals)) session.console.warn(*warning);
    const Tree subtree = tree.subtree(parts.with_cabinets(terminals));
    std::vector<Vertex> children;
    std::ranges::copy_if(subtree.preorder().subspan(1), std::back_inserter(children),
                         [&](Vertex v) { return parts.is_to_lay(v); });
    const std::size_t edges = children.size();
    const std::optional<Bill> bill = parts.bill(terminals);
    require_bill(session.spec, bill.has_value());
    Json object{{"cost", subtree.weight()},
                {"edges", edges},
                {"terminals", terminals.size()},
                {"root", tree.name(tree.root())}};
    const bool is_on_streets = !problem.links().empty();
    std::string text =
        fmt::format("Terminals  {}, joined to the {}\n{:<11}{}\n", terminals.size(),
                    is_on_streets ? "source" : "root " + shown(tree.name(tree.root())),
                    bill && is_on_streets ? "Trench" : "Cost", weight_text(problem, subtree.weight()));
    if (has_graph) {
      const SteinerResult fresh = join_afresh(terminals);
      const double cost = fresh.tree.weight();
      object["steiner"] = {{"cost", cost}, {"lower", fresh.lower}, {"optimal", fresh.optimal}};
      text += fmt::format(
          "Steiner    {} for a tree made for these terminals alone, {}\n", weight_text(problem, cost),
          fresh.optimal ? "which is the cheapest"
                        : "and none costs less than " + weight_text(problem, fresh.lower, Rounding::down));
      if (cost > 0)
        text += fmt::format("Ratio      {:.3f} times that tree's cost\n", subtree.weight() / cost);
    }
    text += fmt::format("Edges      {}\n{}", edges, output ? "" : edges_as_text(problem, subtree, children));
    if (bill) {
      const bool is_resized = !parts.keeps_sizes();
      const bool is_first = is_resized && parts.is_first_of_part() && problem.pipes().empty();
      object.update(Json::parse(bill_json(*bill)));
      object["sized_for"] = is_first ? "part" : (is_resized ? "terminals" : "all");
      text += "\n" + bill_text(problem, *bill);
      if (parts.has_sizes()) {
        text += is_first     ? "The sizes carry the whole part that pays.\n"
                : is_resized ? "The sizes carry these terminals alone.\n"
                             : "The sizes are the plan's, which carry all who may connect later.\n";
      }
    }
    if (const auto expected = parts.expected_cost(terminals)) {
      object["expected_cost"] = *expected;
      if (*expected < (1 - 1e-9) * (bill ? bill->cost : subtree.weight()))
        text += fmt::format("That is if all of them sign. For those expected to sign, it costs {}.\n",
                            money_text(problem, *expected));
    }
    if (parts.is_first_of_part())
      text += "This is as much of the part that pays as the budget covers, counted from its first line.\n";
    object["subtree"] = edges_as_json(subtree, children);
    if (output) write_part(*output, subtree, terminals);
    if (const auto path = session.spec.text("bill")) write_bill(*path, bill.value());
    session.console.result(object, text);
  }

  void answer_sets(std::vector<TerminalSet> sets) {
    const TreeQuery weights(tree);
    const TreeQuery lines(with_unit_weights());
    const bool has_pipes = !problem.pipes().empty();
    require_bill(session.spec, false);
    std::vector<std::string> header{"line", "terminals", "cost", "edges"};
    if (has_graph) header.insert(header.end(), {"steiner_cost", "steiner_lower"});
    if (has_pipes) header.emplace_back("priced_cost");
    std::optional<CsvWriter> table;
    if (output) table.emplace(*output, header);
    std::string text = fmt::format("{:>13}\n", fmt::join(header, " "));
    Json object;
    for (TerminalSet& set : sets) {
      set.terminals = parts.with_signed(std::move(set.terminals));
      const std::vector<Vertex> ends = parts.with_cabinets(set.terminals);
      const double cost = weights.cost(ends);
      const double edges = lines.cost(ends);
      std::vector<double> row{static_cast<double>(set.line), static_cast<double>(set.terminals.size()), cost,
                              edges};
      object["cost"].push_back(cost);
      object["edges"].push_back(static_cast<std::size_t>(edges));
      object["terminals"].push_back(set.terminals.size());
      object["line"].push_back(set.line);
      if (has_graph) {
        const SteinerResult fresh = join_afresh(set.terminals);
        row.insert(row.end(), {fresh.tree.weight(), fresh.lower});
        object["steiner"]["cost"].push_back(fresh.tree.weight());
        object["steiner"]["lower"].push_back(fresh.lower);
      }
      if (has_pipes) {
        row.push_back(parts.bill(set.terminals).value_or(Bill()).cost);
        object["priced_cost"].push_back(row.back());
      }
      if (!table) {
        text += fmt::format("{:>13.8g}\n", fmt::join(row, " "));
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
    session.console.result(object, text);
  }
};

void run_query(Session& session) {
  const Spec& spec = session.spec;
  if (spec.has("sets") && (spec.has("terminals") || spec.has("terminals-file") || spec.has("paying")))
    throw InputError("give either --sets or the terminals of one set");
  const std::string extension = extension_of(spec.text("output").value_or(""));
  if (spec.has("sets") && !extension.empty() && extension != ".csv" && extension != ".txt")
    throw InputError("with --sets, -o writes a table of costs, so give it a .csv file");
  require_known_formats(spec);
  OpenedPlan plan = session.open_plan(session.arguments.front());
  const bool has_layer = plan.layer.has_value();
  Query{session,
        plan.problem,
        plan.tree,
        {plan.problem, plan.tree, std::move(plan.layer), spec.has("existing"), plan.design},
        has_layer}
      .run();
}

}  // namespace

Command query_command() {
  using enum Option::Group;
  return {.name = "query",
          .summary = "Price a set of terminals on a tree, and list the edges it needs",
          .examples =
              "  onetree query tree.csv --terminals 17,230,512\n"
              "  onetree query plan.gpkg --terminals-file more.txt --existing phase1.gpkg -o phase2.gpkg\n"
              "  onetree query plan.gpkg --paying --budget 5e6 -o first.gpkg --bill bill.csv\n"
              "  onetree query tree.csv --sets scenarios.txt --graph town.graphml -o costs.csv",
          .arguments = {{"TREE",
                         "The tree's file or layer; - is standard input. With --graph, each set also gets a "
                         "Steiner tree of its own."}},
          .first = "terminals terminals-file paying sets signed existing graph output bill",
          .more = "take-up",
          .groups = {input, root, streets, routes, laid, customers, money, run},
          .takes_choices_of_build = true,
          .run = run_query};
}

}  // namespace onetree::app
