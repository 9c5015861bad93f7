"""Compare sites for the root on every core. A Dask client's get_executor() spreads them over a cluster."""

from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import networkx as nx

import onetree

if __name__ == "__main__":
    jobs = [{"root": (corner, corner)} for corner in (0, 3, 7)]
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        for tree in onetree.build_many(jobs, pool, graph=nx.grid_2d_graph(15, 15)):
            print(tree.root, tree.worst_case)
