"""Build a universal Steiner tree of a NetworkX graph, and price a set of terminals on it."""

import networkx as nx

import onetree

grid = nx.grid_2d_graph(20, 20)
tree = onetree.build(grid, root=(0, 0))
print(tree)

terminals = [(19, 0), (19, 19), (5, 12)]
print("the universal tree pays", tree.cost(terminals))
print("a tree made for this set pays", onetree.steiner(grid, terminals, root=(0, 0)).weight)
print(tree.subtree(terminals).to_networkx())
