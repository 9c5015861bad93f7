// Most files name their vertices by small whole numbers, and list neighbours close together. A table indexed
// by the number keeps that locality, where hashing would miss the cache on every name. The table stays in
// proportion to the count of names, so a large number is hashed like any other text.
#include "onetree/names.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace onetree {
namespace {

// The number that is spelled exactly so, or no_vertex.
Vertex spelled_number(std::string_view name) {
  constexpr std::size_t most_digits = 10;
  if (name.empty() || name.size() > most_digits || (name.front() == '0' && name.size() > 1)) return no_vertex;
  std::uint64_t number = 0;
  for (const char digit : name) {
    if (digit < '0' || digit > '9') return no_vertex;
    number = 10 * number + static_cast<unsigned>(digit - '0');
  }
  return static_cast<Vertex>(std::min<std::uint64_t>(number, no_vertex));
}

std::uint32_t hash_of_name(std::string_view name) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>{}(name));
}

}  // namespace

Names Names::numbered(Vertex count) {
  Names names;
  names.numbered_ = count;
  return names;
}

std::string_view Names::stored(std::size_t index) const {
  const std::size_t begin = index == 0 ? 0 : ends_[index - 1];
  return {text_.data() + begin, ends_[index] - begin};
}

std::size_t Names::slot_of(std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t index = hash & mask;; index = (index + 1) & mask) {
    const Slot& slot = slots_[index];
    if (slot.vertex == no_vertex || (slot.hash == hash && stored(slot.vertex - numbered_) == name))
      return index;
  }
}

Vertex Names::find_hashed(std::string_view name) const {
  return slots_.empty() ? no_vertex : slots_[slot_of(name, hash_of_name(name))].vertex;
}

std::optional<Vertex> Names::find(std::string_view name) const {
  const Vertex number = spelled_number(name);
  if (number != no_vertex && number >= 1 && number <= numbered_) return number - 1;
  if (number < by_number_.size() && by_number_[number] != no_vertex) return by_number_[number];
  const Vertex vertex = find_hashed(name);
  return vertex == no_vertex ? std::nullopt : std::optional(vertex);
}

Vertex Names::append(std::string_view name) {
  text_ += name;
  ends_.push_back(text_.size());
  return size() - 1;
}

void Names::grow_slots() {
  const auto old = std::exchange(slots_, std::vector<Slot>(std::max<std::size_t>(16, 2 * slots_.size())));
  const std::size_t mask = slots_.size() - 1;
  for (const Slot& slot : old) {
    if (slot.vertex == no_vertex) continue;
    std::size_t index = slot.hash & mask;
    while (slots_[index].vertex != no_vertex) index = (index + 1) & mask;
    slots_[index] = slot;
  }
}

Vertex Names::intern(std::string_view name) {
  if (const Vertex number = spelled_number(name); number != no_vertex) {
    if (number >= 1 && number <= numbered_) return number - 1;
    const std::size_t table_limit = (std::size_t{1} << 16U) + 8 * ends_.size();
    if (number < table_limit) {
      if (number >= by_number_.size()) by_number_.resize(number + number / 2 + std::size_t{1}, no_vertex);
      Vertex& vertex = by_number_[number];
      if (vertex == no_vertex) vertex = find_hashed(name);  // It may have come while the table was smaller.
      if (vertex == no_vertex) vertex = append(name);
      return vertex;
    }
  }
  if (2 * hashed_ >= slots_.size()) grow_slots();
  const std::uint32_t hash = hash_of_name(name);
  Slot& slot = slots_[slot_of(name, hash)];
  if (slot.vertex == no_vertex) {
    slot = {append(name), hash};
    ++hashed_;
  }
  return slot.vertex;
}

std::string Names::operator[](Vertex vertex) const {
  return vertex < numbered_ ? std::to_string(vertex + 1) : std::string(stored(vertex - numbered_));
}

}  // namespace onetree
