#include "report/project_summary.hpp"

#include <fmt/format.h>

#include "io/text/words.hpp"
#include "problem/laid.hpp"
#include "problem/sites.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

std::string design_load_sentence(const Problem& problem, const Account& account, std::string_view whose,
                                 const Wording& words) {
  const double diversity = problem.parts().diversity;
  return fmt::format(
      "The {}design load at the {} is {}, {}.", whose,
      problem.parts().sources.empty() || (has_candidates(problem) && account.opened().size() == 1)
          ? "source"
          : "sources together",
      words.load(account.design_load),
      diversity == 1
          ? "which is the sum of all peaks"
          : fmt::format("at a diversity of {}; the peaks sum to {}", diversity, words.load(account.load)));
}

std::string energy_sentence(const Energy& energy, std::string_view whose, bool has_laid_lines,
                            const Wording& words) {
  std::string text = fmt::format("The {}{} use {} a year, which is a linear heat density of {} {}.", whose,
                                 words.terminals(), words.energy(energy.annual),
                                 words.exact().energy(energy.per_metre), words.per_length());
  if (!energy.loss) return text;
  text +=
      fmt::format(" The {}pipes lose {} a year", has_laid_lines ? "new " : "", words.energy(*energy.loss));
  const double fed_in = energy.annual + *energy.loss;
  return text +
         (fed_in > 0 ? fmt::format(", or {:.1f}% of what is fed in.", 100 * *energy.loss / fed_in) : ".");
}

std::string cabinets_sentence(const Problem& problem, const Account& account, const Wording& words) {
  double load = 0;
  double capacity = 0;
  double reach = 0;
  for (const Cabinet& cabinet : account.cabinets) {
    load += cabinet.load;
    capacity += cabinet.size.capacity;
    reach = std::max(reach, cabinet.reach.length);
  }
  return fmt::format(
      "It has {} for {}, filled to {:.0f}%, and no {} is more than {} from its own. At a split of {:g}, the "
      "feeder "
      "carries {} from the {}.",
      counted(account.cabinet_count(), "cabinet", "cabinets"), words.money(account.outlay.cabinets),
      capacity > 0 ? 100 * load / capacity : 0, words.terminal, words.length(reach),
      problem.parts().cabinets.split.value_or(1), words.feeder_load(account.design_load),
      account.opened().size() > 1 ? "sources together" : "source");
}

std::string homes_sentence(const Homes& homes, const Wording& words) {
  std::string text =
      fmt::format("It passes {} {}", with_commas(homes.passed), homes.passed == 1 ? "home" : "homes");
  if (homes.cost_per_passed) text += fmt::format(" at {} each", words.money(*homes.cost_per_passed));
  if (homes.connected == homes.passed || !homes.cost_per_connected) return text + '.';
  return text + fmt::format(". Each signs on its own, so {} are expected to connect, at {} each.",
                            with_commas(homes.connected), words.money(*homes.cost_per_connected));
}

/// "1,125", "5,100.51", "0.691681".
std::string price_text(double price) {
  if (std::isinf(price)) return "";
  if (price < 0) return "-" + price_text(-price);
  if (price < 100 || price >= 1e13) return fmt::format("{:.6g}", price);
  const double cents = std::round(100 * price);
  const double rest = std::fmod(cents, 100);
  return with_commas((cents - rest) / 100) + (rest == 0 ? "" : fmt::format(".{:02.0f}", rest));
}

}  // namespace

double first_phase_weight(const Problem& problem, const Tree& tree) {
  return served_part(tree, {signed_customers(problem, tree)}).weight();
}

double existing_length(const Problem& problem) {
  double length = 0;
  for (const EdgeId edge : problem.network().existing)
    length += problem.links().empty() ? 0 : problem.links()[edge].length;
  return length;
}

bool uses_free_edge(const Problem& problem, const Tree& tree, const Account& account) {
  const Network& network = problem.network();
  return problem.links().empty() && std::ranges::any_of(tree.preorder().subspan(1), [&](Vertex v) {
           if (tree.links()[v].weight > 0 || !account.is_used(v)) return false;
           const EdgeId edge = edge_above(network, tree, v);
           return !is_existing(network, edge) && !is_duct(problem, edge) && !is_hub_edge(network, edge);
         });
}

std::vector<std::string> laid_caveats(const Problem& problem, const Account* to_lay, const Wording& words) {
  std::vector<std::string> said;
  if (const std::vector<EdgeId>& existing = problem.network().existing; !existing.empty()) {
    said.push_back(fmt::format("All costs and ratios are of new spending, beside the {} laid already.",
                               problem.links().empty() ? counted(existing.size(), "edge", "edges")
                                                       : words.length(existing_length(problem))));
    if (const std::string note = unknown_sizes(problem).note; !note.empty()) said.push_back(note + '.');
  }
  if (to_lay == nullptr) return said;
  if (to_lay->second_length > 0) {
    said.push_back(
        fmt::format("Laid lines that are too small get a second one beside them, on {} and for {}.",
                    words.length(to_lay->second_length), words.money(to_lay->second_cost)));
  }
  if (to_lay->duct_length > 0)
    said.push_back(
        fmt::format("Ducts spare {} of trench, but not its cable.", words.length(to_lay->duct_length)));
  if (const std::size_t connected = to_lay->served.size() - to_lay->new_customers;
      connected > 0 && has_revenues(problem)) {
    said.push_back(fmt::format("Connected already: {}, whose load counts and whose revenue is not new.",
                               words.counted(static_cast<double>(connected))));
  }
  return said;
}

std::vector<std::string> project_remarks(const Problem& problem, const Tree& tree, const Account& account,
                                         bool is_part) {
  const Network& network = problem.network();
  const Wording words(problem);
  const std::string_view whose = is_part ? "part's " : "";
  std::vector<std::string> remarks;
  if (const auto homes = homes_of(problem, account, is_part))
    remarks.push_back(homes_sentence(*homes, words));
  const bool has_loads = has_column(problem.customers(), &Customer::load);
  constexpr std::size_t most_named = 8;
  std::vector<std::string> served;
  for (const Account::Plant& share :
       network.sources.empty() ? std::span<const Account::Plant>() : account.plants) {
    if (share.customers == 0 && has_candidates(problem)) continue;
    if (served.size() == most_named) served.emplace_back("...");
    if (served.size() > most_named) break;
    served.push_back(fmt::format("{} serves {}", shown(tree.name(share.source)),
                                 words.counted(static_cast<double>(share.customers))));
    if (has_loads) served.back() += " with a design load of " + words.load(share.design_load);
  }
  if (served.size() > 1)
    remarks.push_back(fmt::format("Of the {}sources, {}.", whose, fmt::join(served, ", ")));
  if (has_loads) {
    remarks.push_back(has_cabinets(problem) ? cabinets_sentence(problem, account, words)
                                            : design_load_sentence(problem, account, whose, words));
  }
  if (const auto energy = energy_of(problem, account, tree.root()))
    remarks.push_back(energy_sentence(*energy, whose, !network.existing.empty(), words));
  if (const std::size_t count = signed_customers(problem, tree).size(); count > 0) {
    remarks.push_back(fmt::format("The first phase, for the {} that signed, takes {}.",
                                  words.counted(static_cast<double>(count)),
                                  words.amount(first_phase_weight(problem, tree))));
  }
  return remarks;
}

std::string item_title(Item item) {
  constexpr std::array titles{"Mains",    "Feeder", "Service lines", "Connections",
                              "Cabinets", "Plants", "Heat loss",     "Upkeep"};
  return titles.at(static_cast<std::size_t>(item));
}

TextTable bill_table(const Bill& bill, const Wording& brief) {
  const Wording words = brief.exact();
  const bool has_items = !bill.rows.empty() && !bill.rows.front().item.empty();
  TextTable table{{{has_items ? "Item" : "Size", has_items ? "Amount" : "Length", "Price", "Cost"}}, {}};
  std::vector<std::vector<std::string>> yearly;
  bool has_pipes = false;
  for (const auto& [size, price, length, cost, name] : bill.rows) {
    const Item item =
        has_items ? static_cast<Item>(std::ranges::find(item_names, name) - item_names.begin()) : Item::mains;
    const bool is_line = item < Item::connections;
    has_pipes = has_pipes || (is_line && size != trench_size);
    std::string label = has_items ? item_title(item) : size;
    if (has_items && (is_line || item == Item::cabinets || item >= Item::loss)) label += ", " + size;
    (item < Item::loss ? table.rows : yearly)
        .push_back({label, is_line ? words.length(length) : with_commas(length), price_text(price),
                    words.money(cost)});
  }
  table.sums = {table.rows.size()};
  table.rows.push_back({yearly.empty() ? "In all" : "Invested in all",
                        has_items ? "" : words.length(bill.length), "", words.money(bill.cost)});
  table.rows.insert(table.rows.end(), yearly.begin(), yearly.end());
  if (!yearly.empty())
    table.notes.emplace_back("A yearly cost stands below the sum, at its present value over all the years.");
  if (has_items) table.notes.emplace_back("Where rates differ within a row, its price is their mean.");
  if (bill.load > 0) {
    table.notes.push_back(fmt::format("The new lines serve a load of {}, which is {:.3g}{} {}.",
                                      brief.load(bill.load), bill.load_per_metre(), words.load_unit(),
                                      words.per_length()));
  }
  if ((has_pipes || !has_items) && !words.are_pipes_cables)
    table.notes.emplace_back("Lines are sized by capacity alone. This is no hydraulic calculation.");
  return table;
}

}  // namespace onetree
