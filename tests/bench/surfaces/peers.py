"""The heat method of potpourri3d, which has one thread."""

import numpy as np
import potpourri3d
from peer_server import Runs, serve


def heat(positions: np.ndarray, indices: np.ndarray) -> Runs:
    nodes, faces = positions.reshape(-1, 3), indices.reshape(-1, 3).astype(np.int64)
    edge = np.linalg.norm(nodes[faces[:, 0]] - nodes[faces[:, 1]], axis=1).mean()
    # Heat falls by e over √t, and its square must not underflow on the way around the unit sphere.
    safe_step = max(1.0, (np.pi / edge / 300) ** 2)

    def distances(**settings: float) -> np.ndarray:
        solver = potpourri3d.MeshHeatMethodDistanceSolver(nodes, faces, **settings)
        return np.asarray(solver.compute_distance(0))

    return {"default": distances, "tuned": lambda: distances(t_coef=safe_step, use_robust=False)}


serve(heat)
