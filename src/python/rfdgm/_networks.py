"""NetworkX graphs as the keys of a `network` block."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._configuration import Keys


def network_keys(network: Any) -> Keys:
    """Takes a graph, a list with one for each round, or keys whose `graph` or `rounds` are such."""
    if network is None:
        return {}
    if _is_graph(network):
        network = {"graph": network}
    elif isinstance(network, Sequence) and not isinstance(network, str):
        network = {"rounds": network}
    elif not isinstance(network, Mapping):
        raise ValueError(
            "network: expected a NetworkX graph, a list of them or a dict of keys, "
            f"found a {type(network).__name__}"
        )
    keys = dict(network)
    graphs = []
    if _is_graph(keys.get("graph")):
        graphs = [keys["graph"]]
        keys["graph"] = {"kind": "edges", "edges": _edges(graphs[0])}
        keys["graph"]["nodes"] = _names(graphs)
    if isinstance(keys.get("rounds"), Sequence):
        graphs = [graph for graph in keys["rounds"] if _is_graph(graph)]
        keys["rounds"] = [_edges(r) if _is_graph(r) else r for r in keys["rounds"]]
        keys.setdefault("kind", "explicit")
        if graphs:
            keys["nodes"] = _names(graphs)
    directed = {graph.is_directed() for graph in graphs}
    if directed and directed != {keys.setdefault("directed", True in directed)}:
        raise ValueError("network: directed and undirected links are mixed; use to_directed()")
    return keys


def _is_graph(value: object) -> bool:
    return hasattr(value, "is_directed") and hasattr(value, "edges")


def _names(graphs: list[Any]) -> NDArray[Any]:
    nodes = dict.fromkeys(node for graph in graphs for node in graph)
    names: dict[str, object] = {}
    for node in nodes:
        if names.setdefault(str(node), node) is not node:
            raise ValueError(f"network: {names[str(node)]!r} and {node!r} would have the same id")
    return np.array(list(names), dtype=str)


def _edges(graph: Any) -> NDArray[Any]:
    edges = list(graph.edges(data="weight"))
    columns = [np.array([str(edge[end]) for edge in edges], dtype=str) for end in (0, 1)]
    if any(edge[2] is not None for edge in edges):
        columns.append(np.array([1 if edge[2] is None else edge[2] for edge in edges], dtype=float))
    return np.asarray(np.rec.fromarrays(columns))
