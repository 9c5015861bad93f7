#pragma once

#include <array>
#include <string_view>
#include <variant>

#include "onetree/gis.hpp"

// The one table of the output layer's columns. Files are written and read by it, and data frames made.
namespace onetree {

struct LayerColumn {
  enum class Presence {
    always,
    /// Also in a layer without rows, but an empty value is null.
    nullable,
    /// Only if some row has a value.
    if_known
  };

  std::string_view name;
  std::variant<std::string LayerRow::*, double LayerRow::*, std::optional<double> LayerRow::*,
               std::optional<std::size_t> LayerRow::*, std::optional<unsigned> LayerRow::*,
               std::optional<bool> LayerRow::*>
      field;
  Presence presence = Presence::if_known;
  /// A user's own column may have this one's name, so it is read only beside that one.
  std::string_view companion = "flag";
  /// Nothing is worked out from it, so a text that is no number does no harm.
  bool is_only_shown = false;
};

inline constexpr auto layer_columns = [] {
  using enum LayerColumn::Presence;
  // The first format ends with `probability`.
  return std::to_array<LayerColumn>({
      {"id", &LayerRow::id, always, "parent"},
      {"parent", &LayerRow::parent, always, "parent"},
      {"child", &LayerRow::child, always, "parent"},
      {"kind", &LayerRow::kind, always, "parent"},
      {"street", &LayerRow::street, always, "parent"},
      {"length", &LayerRow::length, always, "parent"},
      {"cost", &LayerRow::cost, always, "parent"},
      {"buildings", &LayerRow::buildings, nullable, "parent"},
      {"probability", &LayerRow::probability, nullable, "parent"},
      {"flag", &LayerRow::flag, nullable},
      {"source", &LayerRow::source},
      {"phase", &LayerRow::phase},
      {"load", &LayerRow::load},
      {"design_load", &LayerRow::design_load, if_known, "flag", true},
      {"size", &LayerRow::size},
      {"price", &LayerRow::price},
      {"laid_cost", &LayerRow::laid_cost},
      {"capacity", &LayerRow::capacity, if_known, "flag", true},
      {"laid_capacity", &LayerRow::laid_capacity, if_known, "second_cost"},
      {"second_cost", &LayerRow::second_cost, if_known, "laid_capacity"},
      {"connection_cost", &LayerRow::connection_cost, if_known, "plant_cost"},
      {"plant_cost", &LayerRow::plant_cost, if_known, "connection_cost"},
      {"cabinet", &LayerRow::cabinet, if_known, "box_at"},
      {"draw", &LayerRow::draw, if_known, "box_at"},
      {"feeder_size", &LayerRow::feeder_size, if_known, "box_at"},
      {"draw_price", &LayerRow::draw_price, if_known, "box_at"},
      {"fed_from", &LayerRow::fed_from, if_known, "box_at"},
      {"box_at", &LayerRow::box_at, if_known, "fed_from"},
      {"box_size", &LayerRow::box_size, if_known, "box_at"},
      {"box_cost", &LayerRow::box_cost, if_known, "box_at"},
      {"energy", &LayerRow::energy, if_known, "flag", true},
      {"density", &LayerRow::density, if_known, "flag", true},
      {"pays", &LayerRow::pays, if_known, "break_even"},
      {"break_even", &LayerRow::break_even, if_known, "pays"},
      {"invested", &LayerRow::invested, if_known, "part_chance"},
      {"part_buildings", &LayerRow::part_buildings, if_known, "part_chance"},
      {"part_load", &LayerRow::part_load, if_known, "part_chance"},
      {"part_design_load", &LayerRow::part_design_load, if_known, "part_chance"},
      {"part_size", &LayerRow::part_size, if_known, "part_chance"},
      {"part_price", &LayerRow::part_price, if_known, "part_chance"},
      {"part_cost", &LayerRow::part_cost, if_known, "part_chance"},
      {"part_chance", &LayerRow::part_chance, if_known, "part_cost"},
      {"part_capacity", &LayerRow::part_capacity, if_known, "part_chance"},
      {"part_connection_cost", &LayerRow::part_connection_cost, if_known, "part_chance"},
      {"part_plant_cost", &LayerRow::part_plant_cost, if_known, "part_chance"},
      {"part_cabinet", &LayerRow::part_cabinet, if_known, "part_box_at"},
      {"part_draw", &LayerRow::part_draw, if_known, "part_box_at"},
      {"part_feeder_size", &LayerRow::part_feeder_size, if_known, "part_box_at"},
      {"part_draw_price", &LayerRow::part_draw_price, if_known, "part_box_at"},
      {"part_fed_from", &LayerRow::part_fed_from, if_known, "part_box_at"},
      {"part_box_at", &LayerRow::part_box_at, if_known, "part_fed_from"},
      {"part_box_size", &LayerRow::part_box_size, if_known, "part_box_at"},
      {"part_box_cost", &LayerRow::part_box_cost, if_known, "part_box_at"},
      {"part_energy", &LayerRow::part_energy, if_known, "part_chance"},
      {"part_density", &LayerRow::part_density, if_known, "part_chance"},
      {"credit", &LayerRow::credit},
  });
}();

}  // namespace onetree
