"""Clusters and levels as programs hold them, as a label for each vertex in the graph's order."""

from collections.abc import Hashable
from typing import Any

from ._errors import InputError
from ._graph import Graph


def labels_of(graph: Graph, clusters: Any) -> list[int]:
    """Of a level, an aggregation, a mapping from vertex to label, or each cluster's vertices."""
    clusters = getattr(clusters, "cluster_of", getattr(clusters, "portal_of", clusters))
    if hasattr(clusters, "items"):
        pairs = list(clusters.items())
    else:
        pairs = [(vertex, label) for label, members in enumerate(clusters) for vertex in members]
    numbers: dict[Hashable, int] = {}
    cluster_of = [-1] * graph.vertex_count
    for vertex, label in pairs:
        index = graph._index(vertex, "cluster vertex")
        if cluster_of[index] >= 0:
            raise InputError(f"vertex {vertex!r} is in two clusters")
        cluster_of[index] = numbers.setdefault(label, len(numbers))
    if -1 in cluster_of:
        raise InputError(f"vertex {graph._vertex(cluster_of.index(-1))!r} is in no cluster")
    return cluster_of


def levels_of(graph: Graph, hierarchy: Any) -> list[list[int]]:
    """Of a `Hierarchy`, or a list of levels from the finest."""
    levels = []
    for number, level in enumerate(getattr(hierarchy, "levels", hierarchy)):
        try:
            levels.append(labels_of(graph, level))
        except InputError as error:
            raise InputError(f"level {number}: {error}") from None
    return levels
