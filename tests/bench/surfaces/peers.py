"""The heat method of potpourri3d, which has one thread."""

import numpy as np
import potpourri3d
from peer_server import Runs, serve


def heat(positions: np.ndarray, indices: np.ndarray, source: int) -> Runs:
    mesh = positions.reshape(-1, 3), indices.reshape(-1, 3).astype(np.int64)

    def distances() -> np.ndarray:
        # The intrinsic triangulation is not needed on these meshes, and would cost time.
        # With the default time step, the heat underflows before it has crossed so many faces.
        solver = potpourri3d.MeshHeatMethodDistanceSolver(*mesh, t_coef=16, use_robust=False)
        return np.asarray(solver.compute_distance(source))

    return {"distances": distances}


serve(heat)
