#include "problem/cabinets/cabling.hpp"

#include <fmt/format.h>

#include "onetree/error.hpp"
#include "onetree/text.hpp"

namespace onetree {
namespace {

using Place = Books::Place;

bool is_below(const Books& books, Place place, Place top) {
  return top <= place && place < books.lines[top].end;
}

double distance_between(const Books& books, Place customer, Place cabinet) {
  Place meeting = customer;
  while (!is_below(books, cabinet, meeting)) meeting = books.lines[meeting].parent;
  return (books.lines[customer].run - books.lines[meeting].run) +
         (books.lines[cabinet].run - books.lines[meeting].run);
}

/// Lays one area's distribution cables, and returns its design load. `peaks` is left as empty as it came.
double lay_area(Books& books, std::uint32_t area, std::span<const Place> customers,
                std::vector<Peaks>& peaks) {
  const Place cabinet = books.place_of[books.cabinets[area].vertex];
  const auto take = [&](Place place) {
    const std::uint32_t other = std::exchange(books.cables[place].area, area);
    const std::string& name = books.cabinets[area].name;
    if (books.lines[place].is_plant)
      throw InputError(fmt::format("the cabinet {} serves a customer of another source", shown(name)));
    if (other != no_vertex) {
      throw InputError(fmt::format("the areas of the cabinets {} and {} share the line to {}", shown(name),
                                   shown(books.cabinets[other].name),
                                   shown(books.ledger.problem.graph().name(books.lines[place].vertex))));
    }
    return place;
  };
  std::vector<Place> downwards;
  Place top = cabinet;
  for (Place place : customers) {
    peaks[place] = Peaks::of_one(books.lines[place].entry.load);
    for (; !is_below(books, cabinet, place) && books.cables[place].area != area;
         place = books.lines[place].parent)
      downwards.push_back(take(place));
    if (is_below(books, cabinet, place)) top = std::min(top, place);
  }
  std::vector<Place> upwards;
  for (Place place = cabinet; place != top; place = books.lines[place].parent) upwards.push_back(take(place));

  const auto carry = [&](Place line, Place from, Place to) {
    books.cables[line].distribution = peaks[from].design(books.ledger.diversity);
    peaks[to].feed(std::exchange(peaks[from], {}), books.ledger.diversity);
  };
  std::ranges::sort(downwards, std::greater());
  for (const Place place : downwards) carry(place, place, books.lines[place].parent);
  std::ranges::reverse(upwards);
  for (const Place place : upwards) carry(place, books.lines[place].parent, place);
  return std::exchange(peaks[cabinet], {}).design(books.ledger.diversity);
}

void lay_feeders(Books& books, std::span<const std::string> kept) {
  const auto add = [&](Place place, double draw) {
    books.cables[place].feeder = books.cables[place].feeder.value_or(0) + draw;
  };
  for (const Cabinet& cabinet : books.cabinets) {
    if (cabinet.customers > 0) add(books.place_of[cabinet.vertex], cabinet.draw);
  }
  for (Place place = books.size(); place-- > 1;) {
    const Books::Line& line = books.lines[place];
    if (const auto draw = books.cables[place].feeder) add(line.parent, *draw);
    if (line.vertex < kept.size() && !kept[line.vertex].empty())
      books.cables[place].kept_feeder = kept_size(kept[line.vertex], books.ledger.problem.pipes(), "--pipes");
  }
}

}  // namespace

void lay_cables(Books& books, const ServingAreas& areas, const Books::Served& served) {
  const Problem& problem = books.ledger.problem;
  const Cabinets& terms = problem.parts().cabinets;
  books.cables.assign(books.size(), {});
  books.cabinet_of.assign(books.size(), no_vertex);
  books.cabinets.clear();
  for (const auto& [name, vertex, size] : areas.cabinets) books.cabinets.push_back({name, vertex});
  std::vector<std::vector<Place>> customers(areas.cabinets.size());
  for (Place place = 0; place < books.size(); ++place) {
    if (served[place] == 0) continue;
    const Vertex v = books.lines[place].vertex;
    if ((books.cabinet_of[place] = areas.cabinet_of.at(v)) >= customers.size())
      throw InputError(fmt::format("the plan has no cabinet for {}", shown(problem.graph().name(v))));
    customers[books.cabinet_of[place]].push_back(place);
  }
  const PriceList sizes(terms.sizes);
  std::vector<Peaks> peaks(books.size());
  for (std::uint32_t area = 0; area < customers.size(); ++area) {
    if (customers[area].empty()) continue;
    Cabinet& cabinet = books.cabinets[area];
    const Place place = books.place_of.at(cabinet.vertex);
    if (books.lines[place].vertex != cabinet.vertex)
      throw InputError(fmt::format("the cabinet {} stands where the plan has no line", shown(cabinet.name)));
    cabinet.customers = customers[area].size();
    cabinet.load = lay_area(books, area, customers[area], peaks);
    cabinet.draw = draw_of(cabinet.load, terms);
    const std::string& kept = areas.cabinets[area].size;
    cabinet.size = kept.empty() ? sizes.nearest_to(cabinet.load)
                                : terms.sizes[kept_size(kept, terms.sizes, "--cabinets")];
    for (const Place customer : customers[area]) {
      const double distance = distance_between(books, customer, place);
      if (distance >= cabinet.reach.length) cabinet.reach = {distance, books.lines[customer].vertex};
    }
  }
  lay_feeders(books, areas.feeder_sizes);
}

double run_through(const Books& books, Books::Place customer) {
  if (books.cables.empty()) return books.lines[customer].run;
  const Place cabinet = books.place_of[books.cabinets[books.cabinet_of[customer]].vertex];
  return books.lines[cabinet].run + distance_between(books, customer, cabinet);
}

}  // namespace onetree
