#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace onetree {

/// A vertex's index, from 0.
using Vertex = std::uint32_t;
inline constexpr Vertex no_vertex = std::numeric_limits<Vertex>::max();

/// The input's own names for the vertices. Names are text: "007" is not "7".
class Names {
 public:
  Names() = default;
  /// The names "1" to "count", which take no memory.
  static Names numbered(Vertex count);

  /// The vertex of this name, added if it is new.
  Vertex intern(std::string_view name);
  [[nodiscard]] std::optional<Vertex> find(std::string_view name) const;
  [[nodiscard]] std::string operator[](Vertex vertex) const;
  [[nodiscard]] Vertex size() const { return numbered_ + static_cast<Vertex>(ends_.size()); }

 private:
  struct Slot {
    Vertex vertex = no_vertex;
    std::uint32_t hash = 0;
  };

  [[nodiscard]] std::string_view stored(std::size_t index) const;
  [[nodiscard]] std::size_t slot_of(std::string_view name, std::uint32_t hash) const;
  [[nodiscard]] Vertex find_hashed(std::string_view name) const;
  Vertex append(std::string_view name);
  void grow_slots();

  Vertex numbered_ = 0;
  std::string text_;
  std::vector<std::size_t> ends_;
  std::vector<Vertex> by_number_;
  std::vector<Slot> slots_;
  std::size_t hashed_ = 0;
};

}  // namespace onetree
