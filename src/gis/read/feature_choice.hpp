#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gis/join/clip.hpp"
#include "gis/read/gis_table.hpp"
#include "onetree/spec.hpp"

namespace onetree {

/// Takes out of a site's layers what is no route or no customer: by a map's tags, the planner's conditions
/// and the area. What is taken out but still stands in the way becomes an obstacle.
class FeatureChoice {
 public:
  /// The site gives the coordinate system, and `area` may be null. All must outlive this.
  FeatureChoice(const Spec& spec, Rules rules, const Site& site, const ClipArea* area)
      : spec_(spec),
        site_(site),
        has_defaults_(!spec.has("no-map-defaults") && !rules.are_first),
        area_(area) {}

  /// Each throws InputError if nothing is left. A street that the area cuts is left whole.
  void choose_streets(GisTable& layer);
  void choose_buildings(GisTable& layer);
  /// A map's obstacles, or all of another layer.
  void add_obstacles(GisTable& layer);

  [[nodiscard]] bool has_defaults() const { return has_defaults_; }

  std::vector<Obstacle> obstacles;
  std::vector<std::string> notices;
  std::vector<std::string> warnings;

 private:
  using Reason = std::function<std::string(const Feature&)>;
  struct Kind {
    LayerRole role;
    std::string_view plural;
    std::string_view option;
  };

  void leave_out(GisTable& layer, const Kind& kind, const std::vector<bool>& is_kept, std::string_view cause);
  void apply_defaults(GisTable& layer, const Kind& kind, const Reason& reason);
  void apply_condition(GisTable& layer, const Kind& kind, const std::optional<std::string>& condition);
  void drop_other_kinds(GisTable& layer, std::string_view key);
  void apply_area(GisTable& layer, const Kind& kind);

  const Spec& spec_;
  const Site& site_;
  bool has_defaults_;
  const ClipArea* area_;
};

}  // namespace onetree
