#pragma once

#include <array>

#include "onetree/appraisal.hpp"
#include "onetree/project.hpp"

namespace onetree {

/// The kinds of cost, in the order of a bill. The last two are yearly.
enum class Item { mains, feeder, service_lines, connections, cabinets, plants, loss, upkeep };
inline constexpr std::array<std::string_view, 8> item_names{
    "mains", "feeder", "service_lines", "connections", "cabinets", "plants", "loss", "upkeep"};

inline std::string_view item_name(Item item) { return item_names.at(static_cast<std::size_t>(item)); }
/// In that order. The feeder counts among the mains, and cabinets are listed only if they cost something.
std::vector<std::pair<Item, double>> items_of(const Costs& costs);

inline constexpr std::string_view trench_size = "trench";

class BillMaker {
 public:
  /// With prices that add, a line's trench and its pipe have a row each.
  explicit BillMaker(bool adds) : adds_(adds) {}

  /// Without a pipe, all of its cost is trench.
  void add_line(bool is_service, const Pipe* pipe, double length, double cost, const Pipe* feeder = nullptr);
  void add_cabinet(const std::string& size, double cost) { add(Item::cabinets, size, cost, 1, cost); }
  void add_connection(double cost) { add(Item::connections, "connection", cost, 1, cost); }
  void add_plant(double cost) { add(Item::plants, "plant", cost, 1, cost); }
  /// At its present value.
  void add_yearly(Item item, const std::string& counted, double amount, double price) {
    add(item, counted, price, amount, amount * price);
  }

  /// Where there is nothing but pipes at their prices, it has one row for each size.
  Bill finish() &&;

 private:
  void add(Item item, const std::string& size, double price, double length, double cost);

  bool adds_;
  std::array<std::vector<BillRow>, item_names.size()> rows_;
  Bill bill_;
};

}  // namespace onetree
