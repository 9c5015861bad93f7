#include <algorithm>

#include "onetree/options.hpp"

namespace onetree {
namespace {

using enum Option::Type;
using Group = Option::Group;
constexpr bool repeatable = true;

// A choice's words stand in the order of its enum.
// clang-format off
constexpr Option option_table[] = {
  {"graph", Group::input, file, "GRAPH", "The graph, the streets or a project's .toml"},
  {"format", Group::input, text, "NAME", "edges, stp, dimacs, metis, mtx, gml, graphml or json (default: by content)"},
  {"weight", Group::input, name, "NAME", "The column with the weights, or hops, geodesic, euclidean or abs"},
  {"coordinates", Group::input, file, "FILE", "Rows of vertex, x, y or of vertex, lon, lat"},
  {"crs", Group::input, text, "SYSTEM", "The system of inputs that name none, such as EPSG:25832, or planar"},

  {"buildings", Group::streets, file, "FILE", "Points, polygons or a table with coordinates: who may connect"},
  {"source", Group::streets, file_or_place, "FILE|X,Y", "The plants: a layer, or a point in the streets' system", "", repeatable},
  {"snap", Group::streets, number, "METRES", "Join a line's end to lines this near", "0.5"},
  {"layer", Group::streets, name, "NAME", "The streets' layer, in a file of several"},
  {"buildings-layer", Group::streets, name, "NAME", "The buildings' layer"},
  {"source-layer", Group::streets, name, "NAME", "The source's layer"},
  {"id-column", Group::streets, text, "NAME", "The buildings' names (default: id, uid, ..., fid)"},
  {"probability-column", Group::streets, text, "NAME", "How likely a building is to connect (default: probability)"},
  {"load-column", Group::streets, text, "NAME", "What each building draws, for --pipes"},
  {"revenue-column", Group::streets, text, "NAME", "What each building brings"},
  {"energy-column", Group::streets, text, "NAME", "The kWh that each building uses in a year"},
  {"homes-column", Group::streets, text, "NAME", "How many homes each building has"},
  {"connection-cost-column", Group::streets, text, "NAME", "What it costs to connect each building"},
  {"capacity-column", Group::streets, text, "NAME", "What load each source can carry"},
  {"trench-cost", Group::streets, name, "N|SQL", "A street's cost per metre: 400, or \"if(bridge = 'yes', 2000, 400)\""},
  {"cost-column", Group::streets, text, "NAME", "The same from a column"},
  {"service-cost", Group::streets, number, "COST", "The cost of a metre of service line: the house connection, or drop", "1"},

  {"streets-where", Group::routes, text, "SQL", "Keep only these streets: \"owner = 'city'\""},
  {"buildings-where", Group::routes, text, "SQL", "Keep only these buildings: \"kw >= 10\""},
  {"no-map-defaults", Group::routes, flag, "", "Keep OpenStreetMap's motorways, tunnels, sheds and the like"},
  {"area", Group::routes, file_or_place, "FILE|BOX", "Clip to polygons, or to XMIN,YMIN,XMAX,YMAX in the streets' system"},
  {"area-layer", Group::routes, name, "NAME", "The area's layer"},
  {"street-costs", Group::routes, file, "FILE", "A cost per metre for each value of a column, as in highway,cost"},
  {"obstacles", Group::routes, file, "FILE", "Lines or polygons that no service line may cross", "", repeatable},
  {"obstacles-layer", Group::routes, name, "NAME", "The obstacles' layer", "", repeatable},
  {"max-service", Group::routes, number, "METRES", "How far a service line may go to avoid them", "150"},
  {"taps", Group::routes, count, "N", "How many service lines a building has to choose from; 1 is the nearest", "3"},
  {"tap-slack", Group::routes, number, "METRES", "How much longer than the shortest they may be", "20"},
  {"tees", Group::routes, flag, "", "Let a building join a neighbour's service line where that is clearly shorter"},
  {"join-crossings", Group::routes, flag, "", "Join streets that cross on one level without a shared vertex"},

  {"root", Group::root, name, "ID", "The id or label of the vertex to start from, or of each source", "", repeatable},
  {"existing", Group::laid, file, "FILE", "Lines laid already (brownfield), free up to their size", "", repeatable},
  {"existing-layer", Group::laid, name, "NAME", "Their layer", "", repeatable},
  {"ducts", Group::laid, file, "FILE", "Lines whose trench is free and whose cable is not; needs --pipe-prices add", "", repeatable},
  {"ducts-layer", Group::laid, name, "NAME", "Their layer", "", repeatable},
  {"tolerance", Group::laid, number, "METRES", "How far such lines, or a drawing, may lie from the streets", "10"},

  {"demand", Group::customers, file, "FILE", "Rows vertex,probability,load,revenue: only these vertices can connect"},
  {"leaves", Group::customers, flag, "", "No route passes through a vertex of the demand, as with multicast receivers"},
  {"signed", Group::customers, file, "FILE", "Customers who are certain, one a line: they are in every set"},
  {"homes", Group::customers, name, "N|SQL", "Each one's homes, which sign on their own; without --load they are its load"},
  {"load", Group::customers, name, "N|SQL", "Each one's kW of heat, or fibres: 15, or '$area * 0.1'"},
  {"load-unit", Group::customers, text, "UNIT", "That of loads whose column names none: kW, MW, or a word such as fibres"},
  {"energy", Group::customers, name, "N|SQL", "The kWh that each customer uses in a year, for the heat density and loss"},
  {"diversity", Group::customers, number, "A", "Peaks do not coincide: size n of them for A + (1 - A) / n of their sum; 0.62 is usual for heat", "1"},
  {"capacity", Group::customers, number, "LOAD", "What load each source can carry"},
  {"max-run", Group::customers, number, "METRES", "How far a customer may lie from its source along the plan, for pressure, light or delay"},
  {"pipes", Group::customers, file, "FILE", "Heat pipes or fibre cables, as rows size,capacity,price"},
  {"cabinets", Group::customers, file, "FILE", "Place cabinets for splitters or substations, from rows size,capacity,price"},
  {"split", Group::customers, number, "N", "A cabinet draws its load over N from the source, rounded up (default 1)"},
  {"cabinet-run", Group::customers, number, "METRES", "How far a customer may lie from its cabinet along the plan"},
  {"pipe-prices", Group::customers, choice, "multiply|add", "Whether a metre costs the street's rate times the pipe's price, or the two added", "multiply"},

  {"revenue", Group::money, name, "N|SQL", "What each brings after running costs: 2800, or 'kwh * 0.04'"},
  {"connection-cost", Group::money, name, "N|SQL", "Once for each who signs, as for a house station: '3000 + 60 * $load'; a fee is negative"},
  {"plant-cost", Group::money, name, "N|SQL", "Once for each source that is used; the sources are then candidates"},
  {"plant-rate", Group::money, name, "N|SQL", "The same for each unit of its design load"},
  {"loss-cost", Group::money, number, "PRICE", "Each year, for each kWh that the pipes lose"},
  {"upkeep", Group::money, number, "PERCENT", "Each year, of the cost of the new lines and plants"},
  {"ramp", Group::money, number, "YEARS", "An equal share of the customers connects at the start of each of so many years"},
  {"years", Group::money, number, "N", "The revenue is yearly, and comes at the end of so many years"},
  {"interest", Group::money, number, "PERCENT", "The rate at which those are discounted (default 0)"},
  {"budget", Group::money, number, "MONEY", "The most that may be invested in the part that pays"},
  {"reserve", Group::money, flag, "", "Lay that part at the whole plan's sizes, with room for later customers, and pay for it"},
  {"currency", Group::money, text, "TEXT", "A label for money, such as EUR"},

  {"goal", Group::goal, choice, "auto|balanced|worst|expected|profit", "What to plan for; auto is profit with a revenue, expected with probabilities, balanced with other customers, and else worst", "auto"},
  {"take-up", Group::goal, name, "PERCENT", "The share expected to connect, as 30 or 20-60 (default 10-100)"},
  {"scenarios", Group::goal, file, "FILE", "Your own sets of customers, one a line, in place of drawn ones"},
  {"max-ratio", Group::goal, number, "R", "The plan must be proven to cost at most R times the best"},
  {"compare", Group::goal, file, "FILE", "Your own plan, as any layer of lines or a tree, to measure beside this one"},
  {"no-bounds", Group::goal, flag, "", "Skip the witness, the certificate and all comparisons"},

  {"preset", Group::effort, choice, "fast|default|strong", "How much work to do; strong takes about ten times as long", "default"},
  {"time-limit", Group::effort, number, "SECONDS", "End the search then, with the best result so far"},
  {"method", Group::search, choice, "auto|paper|spt|mst|steiner|last", "auto searches; the others are the paper's tree, the shortest-path tree, a minimum spanning tree, the planner's Steiner tree for all, and a light approximate shortest-path tree", "auto"},
  {"hierarchy", Group::search, file, "FILE", "For the method paper: rows vertex,level0,level1,... to split and join, in place of its own levels"},
  {"gamma", Group::search, number, "G", "The growth factor from level to level of the paper's hierarchy, with tuned constants (default 6)"},
  {"algorithm", Group::search, choice, "paper|nearest|best", "Of aggregation: the paper's, the first portal to reach a cluster, or the least distortion if the input is small", "paper"},

  {"family", Group::paper, choice, "auto|general|tree|pathwidth|doubling", "Whose algorithms to run", "auto"},
  {"constants", Group::paper, choice, "tuned|proven", "Small ones with measured bounds, or the theorems' (default: proven for net and aggregate, else tuned)"},
  {"decomposition", Group::paper, file, "FILE", "A path or tree decomposition as PACE's .td (default: a heuristic's)"},
  {"dimension", Group::paper, number, "D", "The doubling dimension (default: an estimate)"},

  {"seed", Group::run, large_count, "N", "The seed of the random choices", "1"},
  {"threads", Group::run, count, "N", "How many to use (default: all); the result is the same"},

  {"title", Group::own, text, "TEXT", "The report's heading (default: the name of GRAPH)"},
  {"details", Group::own, flag, "", "After the summary, print the bill, the cash flow, all proofs and the comparisons"},
  {"terminals", Group::own, name, "A,B,C", "Ids or unique labels; put a name with a comma in double quotes"},
  {"terminals-file", Group::own, file, "FILE", "A terminal a line"},
  {"paying", Group::own, flag, "", "The customers of the part that pays; with --budget, the first of them"},
  {"as-planned", Group::own, flag, "", "Keep the layer's part and its sizes, even at a loss, and choose none afresh"},
  {"sets", Group::own, file, "FILE", "A terminal set a line; -o then writes their costs"},
  {"delta", Group::own, number, "D", "Every vertex gets a centre within this distance"},
  {"clusters", Group::own, file, "FILE", "Rows vertex,cluster; each cluster is connected"},
  {"level", Group::own, count, "K", "The clusters are this level of a hierarchy's file"},
  {"portals", Group::own, file, "FILE", "A vertex a line"},
  {"net", Group::own, file, "FILE", "In place of portals: rows vertex,weight for the centres of a dangling net"},
  {"from", Group::own, file, "FILE", "Measure the result in this file, which has the rows that -o writes, and make none"},
  {"alpha", Group::own, number, "A", "With --from: sparsity is counted within delta, or a level's diameter, over A (default: 4, or more if the root's ball needs it)"},
  {"check", Group::own, flag, "", "Check the result again from the definitions; takes quadratic time"},

  {"output", Group::own, output, "FILE", "Write the tree as .gpkg, .shp, .geojson, .csv, .graphml, .json, .dot, .ost or .svg"},
  {"part", Group::own, output, "FILE", "With a revenue: the same for the part that pays, at its own sizes"},
  {"report", Group::own, output, "FILE", "Write a self-contained HTML page with a map"},
  {"certificate", Group::own, output, "FILE", "Write the proof of the upper bound, for `onetree verify`"},
  {"witness", Group::own, output, "FILE", "Write the terminals that prove the lower bound, one a line"},
  {"bill", Group::own, output, "FILE", "With pipes or other costs: write the amount and cost of each item in the plan as CSV"},
  {"customers", Group::own, output, "FILE", "Write a row for each building, with its run, cost and break-even, as CSV or a layer"},
  {"cabinet-points", Group::own, output, "FILE", "Write each cabinet with its size, load and bill, as CSV or a layer"},
  {"left-out", Group::own, output, "FILE", "Write the buildings that are not reached, as .gpkg, .shp or .geojson"},
  {"gaps", Group::own, output, "FILE", "The same with a point where each island of streets is nearest"},
  {"save-project", Group::own, output, "FILE", "Write these inputs and choices as a .toml that can stand for GRAPH"},
};
// clang-format on

}  // namespace

std::span<const Option> all_options() { return option_table; }

const Option* find_option(std::string_view wanted, std::span<const Option> options) {
  const auto found = std::ranges::find(options, wanted, &Option::name);
  return found == options.end() ? nullptr : &*found;
}

}  // namespace onetree
