"""What Open3D measures on the surfaces of subjects.ts. record.ts runs this."""

from typing import Any

import numpy as np
import open3d

Mesh = Any


def mesh_of(nodes: np.ndarray, faces: np.ndarray) -> Mesh:
    arrays = open3d.utility
    return open3d.geometry.TriangleMesh(arrays.Vector3dVector(nodes), arrays.Vector3iVector(faces))


def tensor(mesh: Mesh) -> Mesh:
    return open3d.t.geometry.TriangleMesh.from_legacy(mesh, open3d.core.float64)


def volume(mesh: Mesh) -> float:
    """Open3D's own call refuses a mesh with the least self-intersection."""
    return float(np.linalg.det(np.asarray(mesh.vertices)[np.asarray(mesh.triangles)]).sum() / 6)


def distances(mesh: Mesh, other: Mesh) -> dict[str, float]:
    scene = open3d.t.geometry.RaycastingScene()
    scene.add_triangles(open3d.t.geometry.TriangleMesh.from_legacy(other))
    gaps = scene.compute_distance(np.asarray(mesh.vertices, np.float32)).numpy().astype(float)
    return {"mean": gaps.mean(), "max": gaps.max()}


def measures(mesh: Mesh) -> dict[str, object]:
    point, normal = mesh.get_center(), np.array([1.0, 2.0, 2.0]) / 3
    lines = tensor(mesh).slice_plane(point, normal)
    ends = lines.point.positions.numpy()[lines.line.indices.numpy()]
    hull, _ = mesh.compute_convex_hull()
    return {
        "plane": [*normal, normal @ point],
        "cutLength": np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1).sum(),
        "clippedArea": tensor(mesh).clip_plane(point, normal).to_legacy().get_surface_area(),
        "hullArea": hull.get_surface_area(),
        "hullVolume": hull.get_volume(),
        "crosses": mesh.is_self_intersecting(),
    }


def answers(given: dict[str, dict[str, list[float]]]) -> dict[str, object]:
    bunny, shifted, dragon = (
        mesh_of(np.reshape(own["positions"], (-1, 3)), np.reshape(own["indices"], (-1, 3)))
        for own in (given["bunny"], given["shifted"], given["dragon"])
    )
    first, second = tensor(bunny), tensor(shifted)
    return {
        "version": open3d.__version__,
        "bunny": measures(bunny),
        "dragon": measures(dragon),
        "gaps": distances(bunny, shifted),
        "crossingPairs": len((bunny + shifted).get_self_intersecting_triangles()),
        "volumes": {
            "Union": volume(first.boolean_union(second).to_legacy()),
            "Intersection": volume(first.boolean_intersection(second).to_legacy()),
            "Difference": volume(first.boolean_difference(second).to_legacy()),
        },
    }
