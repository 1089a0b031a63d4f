"""Open3D's point-to-plane ICP, on all cores."""

import numpy as np
import open3d
from peer_server import Runs, serve


def icp(moving: np.ndarray, fixed: np.ndarray, normals: np.ndarray, reach: float) -> Runs:
    def cloud(points: np.ndarray) -> open3d.geometry.PointCloud:
        return open3d.geometry.PointCloud(open3d.utility.Vector3dVector(points.reshape(-1, 3)))

    source, target = cloud(moving), cloud(fixed)
    target.normals = open3d.utility.Vector3dVector(normals.reshape(-1, 3))
    pipelines = open3d.pipelines.registration

    def align(levels: list[int]) -> np.ndarray:
        matrix = np.eye(4)
        for every in levels:
            matrix = pipelines.registration_icp(
                source.uniform_down_sample(every),
                target,
                reach,
                matrix,
                pipelines.TransformationEstimationPointToPlane(),
            ).transformation
        return np.array(matrix)

    return {"plain": lambda: align([1]), "staged": lambda: align([64, 1])}


serve(icp)
