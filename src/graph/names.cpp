#include "onetree/names.hpp"

#include <algorithm>
#include <charconv>
#include <functional>

namespace onetree {

Names Names::numbered(Vertex count) {
  Names names;
  names.numbered_ = count;
  return names;
}

std::string_view Names::stored(std::size_t index) const {
  const std::size_t begin = index == 0 ? 0 : ends_[index - 1];
  return std::string_view(text_).substr(begin, ends_[index] - begin);
}

std::size_t Names::slot_of(std::string_view name) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = std::hash<std::string_view>{}(name)&mask;
  while (slots_[slot] != no_vertex && stored(slots_[slot]) != name) slot = (slot + 1) & mask;
  return slot;
}

std::optional<Vertex> Names::find(std::string_view name) const {
  if (numbered_ > 0 && !name.empty() && name.front() != '0') {
    Vertex number = 0;
    const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), number);
    if (error == std::errc{} && end == name.data() + name.size() && number <= numbered_) return number - 1;
  }
  if (slots_.empty()) return std::nullopt;
  const Vertex index = slots_[slot_of(name)];
  return index == no_vertex ? std::nullopt : std::optional(numbered_ + index);
}

Vertex Names::intern(std::string_view name) {
  if (const auto known = find(name)) return *known;
  if (2 * ends_.size() >= slots_.size()) {
    slots_.assign(std::max<std::size_t>(16, 2 * slots_.size()), no_vertex);
    for (Vertex index = 0; index < ends_.size(); ++index) slots_[slot_of(stored(index))] = index;
  }
  slots_[slot_of(name)] = static_cast<Vertex>(ends_.size());
  text_ += name;
  ends_.push_back(text_.size());
  return size() - 1;
}

std::string Names::operator[](Vertex vertex) const {
  return vertex < numbered_ ? std::to_string(vertex + 1) : std::string(stored(vertex - numbered_));
}

}  // namespace onetree
