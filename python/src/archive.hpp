// The bytes of a pickle. One `transfer` for each type serves both directions. Each names all of a struct's
// fields in a structured binding, so that a new field is a compile error here, not a silent loss.
#pragma once

#include <cstring>
#include <string>
#include <string_view>
#include <type_traits>

#include "onetree/error.hpp"
#include "onetree/problem.hpp"

namespace onetree::python {

class Archive {
 public:
  /// For writing.
  Archive() = default;
  explicit Archive(std::string_view source) : reading_(true), source_(source) {}

  [[nodiscard]] const std::string& bytes() const { return bytes_; }

  template <class... Fields>
  void operator()(Fields&... fields) {
    (transfer(fields), ...);
  }

 private:
  void copy(void* data, std::size_t size);
  /// Transfers a count of items, each of a byte or more.
  std::size_t count(std::size_t size);

  template <class Plain>
  requires std::is_trivially_copyable_v<Plain>
  void transfer(Plain& value) { copy(&value, sizeof value); }

  template <class Item>
  void transfer(std::vector<Item>& items) {
    const std::size_t size = count(items.size());
    if (reading_) items.resize(size);
    if constexpr (std::is_trivially_copyable_v<Item>) {
      copy(items.data(), size * sizeof(Item));
    } else {
      for (Item& item : items) transfer(item);
    }
  }

  template <class Item>
  void transfer(std::optional<Item>& item) {
    bool present = item.has_value();
    transfer(present);
    if (present) transfer(reading_ ? item.emplace(Item()) : *item);
  }

  template <class First, class Second>
  void transfer(std::pair<First, Second>& pair) {
    (*this)(pair.first, pair.second);
  }

  void transfer(std::string& text);
  void transfer(std::vector<TakeUpCost>& rows);
  void transfer(std::vector<Customer>& customers);
  void transfer(std::shared_ptr<const Names>& names);
  void transfer_later_columns(std::span<Customer> customers);
  void transfer(Tree& tree);
  void transfer(Demand& demand);
  void transfer(Network& network);
  void transfer(Piece& piece);
  void transfer(Pipe& pipe);
  void transfer(Obstacle& obstacle);
  void transfer(Plan& plan);
  void transfer(Decomposition& decomposition);
  void transfer(GammaCondition& condition);
  void transfer(Choices& choices);
  void transfer(Reach& reach);
  void transfer(LaidLine& line);
  void transfer(Headings& headings);
  void transfer(Problem& problem);
  void transfer(Certificate::Chain& chain);
  void transfer(Certificate& certificate);
  void transfer(Certificate::Regret& regret);
  void transfer(Certificate::Profit::Group& group);
  void transfer(Certificate::Profit& proof);
  void transfer(Profit& profit);
  void transfer(Cabinets& cabinets);
  void transfer(ServingAreas::Cabinet& cabinet);
  void transfer(ServingAreas& areas);
  void transfer(OtherSites& other);
  void transfer(Regret& regret);
  void transfer(Witness& witness);
  void transfer(Evaluation& evaluation);
  void transfer(Baseline& baseline);
  void transfer(PaperSummary& summary);
  void transfer(BuildResult& result);

  bool reading_ = false;
  std::string_view source_;
  std::string bytes_;
  /// The trees of one result share their names.
  std::shared_ptr<const Names> last_names_;
};

}  // namespace onetree::python
