"""Plan a network from GeoDataFrames of streets and buildings, and write the report to plan.html."""

import geopandas
from shapely import LineString, Point

import onetree

EAST, NORTH, CRS = 691_000, 5_335_000, "EPSG:25832"
blocks = range(0, 501, 100)
lines = [LineString([(EAST + x, NORTH + y) for y in blocks]) for x in blocks]
lines += [LineString([(EAST + x, NORTH + y) for x in blocks]) for y in blocks]
streets = geopandas.GeoDataFrame(geometry=lines, crs=CRS)
houses = [Point(EAST + x, NORTH + y + 12) for x in range(25, 500, 50) for y in blocks]
buildings = geopandas.GeoDataFrame({"interest": [0.3] * len(houses)}, geometry=houses, crs=CRS)

graph = onetree.Graph.from_streets(streets, buildings, (EAST - 20, NORTH), probability_column="interest")
plan = onetree.build(graph)
print(plan, "expects to lay", plan.expected_cost, "metres")

signed_up = buildings.index[::7]
print(plan.subtree(signed_up).to_geodataframe().head())
plan.report("plan.html", title="Five by five blocks")
