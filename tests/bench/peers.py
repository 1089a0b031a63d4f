"""The peers of the ray and marker jobs, on one core."""

import os

if hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})

import numpy as np
from peer_server import serve


def embree(positions, indices, origins=None, directions=None, points=None):
    import open3d

    def tensor(array, dtype="f4", width=3):
        return open3d.core.Tensor(array.astype(dtype).reshape(-1, width))

    mesh = tensor(positions), tensor(indices, "u4")
    one_ray = tensor(np.ones(6), width=6)

    def build():
        scene = open3d.t.geometry.RaycastingScene(nthreads=1)
        scene.add_triangles(*mesh)
        scene.cast_rays(one_ray, nthreads=1)  # The tree is built on first use.
        return scene

    scene = build()
    if points is not None:
        queries = tensor(points)
        return {"closest": lambda: scene.compute_distance(queries, nthreads=1).numpy()}
    if origins is None:
        return {"build": build}
    rays = tensor(np.hstack([origins.reshape(-1, 3), directions.reshape(-1, 3)]), width=6)
    return {"rays": lambda: scene.cast_rays(rays, nthreads=1)["t_hit"].numpy()}


def scipy(queries, targets):
    from scipy.spatial import cKDTree

    def distances():
        tree = cKDTree(targets.reshape(-1, 3))
        return np.array([tree.query(queries.reshape(-1, 3), p=p)[0].mean() for p in (1, 2, np.inf)])

    return {"distances": distances}


serve(embree, scipy)
