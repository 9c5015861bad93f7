"""Compare a query on a built tree with a fresh Steiner tree from rustworkx, in time and in cost.

Both are called from Python, on a graph that is already in memory. The graph is unweighted, in PACE's `p tw`
format, compressed with xz.
"""

import argparse
import lzma
import random
import time
import timeit
from functools import partial
from importlib.metadata import version
from pathlib import Path
from statistics import mean, median

import rustworkx

import onetree


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graph", type=Path)
    parser.add_argument("--terminals", type=int, default=100)
    parser.add_argument("--sets", type=int, default=10)
    arguments = parser.parse_args()
    with lzma.open(arguments.graph, "rt") as file:
        edges = [
            (int(u) - 1, int(v) - 1, 1.0) for u, v in (line.split() for line in file if line[0].isdigit())
        ]
    graph = rustworkx.PyGraph()
    graph.extend_from_weighted_edge_list(edges)
    tree = onetree.build(edges, bounds=False)

    draws = random.Random(1)
    query_seconds, fresh_seconds, cost_ratios = [], [], []
    for _ in range(arguments.sets):
        terminals = draws.sample(range(graph.num_nodes()), arguments.terminals)
        start = time.perf_counter()
        fresh = rustworkx.steiner_tree(graph, list({tree.root, *terminals}), float)
        fresh_seconds.append(time.perf_counter() - start)
        query_seconds.append(timeit.timeit(partial(tree.cost, terminals), number=1))
        cost_ratios.append(tree.cost(terminals) / sum(fresh.edges()))
    query, fresh_time = median(query_seconds), median(fresh_seconds)
    print(f"A query takes {1e6 * query:.0f} microseconds.")
    print(f"rustworkx {version('rustworkx')} takes {fresh_time:.2f} s.")
    print(f"{fresh_time / query:,.0f} times as fast, for {mean(cost_ratios):.2f} times the cost.")


if __name__ == "__main__":
    main()
