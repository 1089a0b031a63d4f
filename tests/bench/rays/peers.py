"""Open3D's closest points, on one thread."""

import numpy as np
import open3d
from peer_server import Runs, serve


def closest(positions: np.ndarray, indices: np.ndarray, points: np.ndarray) -> Runs:
    def tensor(array: np.ndarray, dtype: str = "f4") -> open3d.core.Tensor:
        return open3d.core.Tensor(array.astype(dtype).reshape(-1, 3))

    scene, queries = open3d.t.geometry.RaycastingScene(nthreads=1), tensor(points)
    scene.add_triangles(tensor(positions), tensor(indices, "u4"))
    scene.compute_distance(queries[:1], nthreads=1)  # The tree is built on first use.
    return {"distances": lambda: scene.compute_distance(queries, nthreads=1).numpy()}


serve(closest)
