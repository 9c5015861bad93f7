#include "io/graphs/weights.hpp"

#include <algorithm>
#include <cmath>

#include "io/graphs/credit.hpp"
#include "io/graphs/geodesic.hpp"
#include "io/text/table.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

bool is_weight(std::optional<double> number) { return number && *number >= 0 && std::isfinite(*number); }

bool is_placed(Point point) { return std::isfinite(point.x) && std::isfinite(point.y); }

std::optional<std::size_t> find_named_attribute(const std::vector<std::string>& names,
                                                const std::string& name) {
  auto found = std::ranges::find(names, name);
  if (found == names.end()) found = std::ranges::find(names, lower_case(name), lower_case);
  return found == names.end() ? std::nullopt : std::optional<std::size_t>(found - names.begin());
}

void count_hops(const InputText& input, bool was_asked, std::size_t unplaced, Draft& draft) {
  Network& network = draft.network;
  for (Edge& edge : network.edges) edge.weight = 1;
  network.weight_source = "hops (every edge counts 1)";
  if (was_asked) return;
  if (!network.coordinates.empty()) {
    network.notices.push_back(
        fmt::format("{} of {} vertices lack coordinates, so lengths are unknown; "
                    "--coordinates FILE can give them",
                    unplaced, draft.names.size()));
  }
  if (!draft.other_numbers.empty()) {
    network.warnings.push_back(
        fmt::format("{}: counting hops, though the edges have numbers in {}; choose with --weight NAME or "
                    "--weight hops",
                    input.name, shown_list(draft.other_numbers)));
  }
}

void measure_edges(const InputText& input, bool on_the_globe, Draft& draft) {
  Network& network = draft.network;
  const bool has_own_degrees = on_the_globe && !draft.degrees.empty();
  const std::vector<Point>& points = has_own_degrees ? draft.degrees : network.coordinates;
  for (Vertex v = 0; v < points.size(); ++v) {
    const Point point = points[v];
    if (on_the_globe && !is_in_degrees(point)) {
      input.fail(0, "vertex {} is at {}, {}, which is no longitude and latitude; try --weight euclidean",
                 shown(draft.names[v]), point.x, point.y);
    }
  }
  for (Edge& edge : network.edges) {
    const Point a = points[edge.u];
    const Point b = points[edge.v];
    edge.weight = on_the_globe ? geodesic_metres(a, b) : std::hypot(a.x - b.x, a.y - b.y);
  }
  network.geographic = network.geographic || (on_the_globe && !has_own_degrees);
  network.weight_source = on_the_globe ? "geodesic length in metres, from the coordinates"
                                       : "straight-line length in the plane, from the coordinates";
}

}  // namespace

bool is_computed_weight(std::string_view weight) {
  return is_among(lower_case(weight), "hops geodesic euclidean");
}

bool weights_are_metres(const Network& network) {
  return network.weight_source.find("in metres") != std::string::npos;
}

bool is_identifier_name(std::string_view name) {
  return name.empty() ||
         is_among(column_key(name), "id key osmid fid edge edgeid index label edgelabel name");
}

std::optional<std::size_t> choose_weight_attribute(const InputText& input, const ReadRequest& request,
                                                   const std::vector<std::string>& names,
                                                   std::string_view kind, Draft& draft) {
  // OSMnx writes it.
  if (find_column(names, "osmid")) draft.network.credit = openstreetmap_credit;
  const std::string& asked = request.options.weight;
  std::optional<std::size_t> chosen;
  if (!asked.empty()) {
    chosen = find_named_attribute(names, asked);
    if (!chosen && !is_computed_weight(asked)) {
      input.fail(0, "--weight {}: the edges have no such {}; choose from {}{}hops", shown(asked), kind,
                 shown_list(names), names.empty() ? "" : " and ");
    }
  } else {
    if (request.as_tree) chosen = find_column(names, "weight");
    if (!chosen) chosen = find_column(names, usual_weight_names);
    for (std::size_t i = 0; chosen && i < names.size(); ++i) {
      if (i == *chosen || !is_among(column_key(names[i]), usual_weight_names)) continue;
      draft.network.notices.push_back(
          fmt::format("the {} {} could be the weights too; choose with --weight", kind, shown(names[i])));
      break;
    }
  }
  if (chosen) draft.network.weight_source = fmt::format("the {} {}", kind, shown(names[*chosen]));
  return chosen;
}

bool use_own_weights(const InputText& input, const ReadRequest& request, bool has_weights, Draft& draft) {
  const std::string& asked = request.options.weight;
  if (is_computed_weight(asked)) return false;
  if (!asked.empty() && !(has_weights && is_among(lower_case(asked), usual_weight_names))) {
    input.fail(0, "--weight {}: this format has no named attributes; leave it out, or use hops",
               shown(asked));
  }
  if (has_weights) draft.network.weight_source = "the file's edge weights";
  return has_weights;
}

std::string weight_fault(std::string_view text, std::optional<double> number) {
  if (is_weight(number)) return {};
  if (text.empty()) return "the weight is missing";
  return fmt::format("the weight {} is {}", shown(text),
                     !number || std::isnan(*number) ? "not a number"
                     : *number < 0                  ? "negative"
                                                    : "infinite");
}

double require_weight(const InputText& input, std::size_t line, std::string_view text,
                      std::optional<double> number) {
  if (!is_weight(number)) input.fail(line, "{}", weight_fault(text, number));
  return *number;
}

void compute_weights(const InputText& input, std::string_view weight, Draft& draft) {
  const std::vector<Point>& points = draft.network.coordinates;
  const std::size_t unplaced = draft.names.size() - std::ranges::count_if(points, is_placed);
  if (is_word(weight, "hops") || (weight.empty() && unplaced > 0)) {
    return count_hops(input, !weight.empty(), unplaced, draft);
  }
  if (unplaced > 0) {
    const auto first = static_cast<Vertex>(std::ranges::find_if_not(points, is_placed) - points.begin());
    input.fail(0, "--weight {} needs coordinates, but {} none, such as {}; give them with --coordinates FILE",
               weight, counted(unplaced, "vertex has", "vertices have"), shown(draft.names[first]));
  }
  const bool has_degrees =
      draft.network.geographic || (!draft.degrees.empty() && std::ranges::all_of(draft.degrees, is_placed));
  measure_edges(input, weight.empty() ? has_degrees : is_word(weight, "geodesic"), draft);
  if (weight.empty() && !draft.other_numbers.empty()) {
    draft.network.notices.push_back(fmt::format("the edges have numbers in {}; --weight NAME would use them",
                                                shown_list(draft.other_numbers)));
  }
}

}  // namespace onetree
