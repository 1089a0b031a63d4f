"""The k-d trees of SciPy and pykdtree, on all cores."""

import numpy as np
from peer_server import Runs, serve
from pykdtree.kdtree import KDTree
from scipy.spatial import cKDTree


def nearest(queries: np.ndarray, targets: np.ndarray) -> Runs:
    queries, targets = queries.reshape(-1, 3), targets.reshape(-1, 3)

    def by_scipy(balanced: bool) -> np.ndarray:
        tree = cKDTree(targets, balanced_tree=balanced)
        return np.array([tree.query(queries, p=p, workers=-1)[0].mean() for p in (1, 2, np.inf)])

    return {
        "balanced": lambda: by_scipy(True),
        "midpoint": lambda: by_scipy(False),
        "pykdtree": lambda: np.array([KDTree(targets).query(queries)[0].mean()]),
    }


serve(nearest)
