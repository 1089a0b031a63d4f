"""Makes the data of docs/python.md, and runs the page's calls of SimpleITK and PyVista on it."""

import ast
import os
import warnings
from typing import Any
from unittest.mock import patch

import numpy as np
import pyvista as pv
import SimpleITK as sitk


def placed(array: np.ndarray, spacing: tuple[float, ...], turn: float) -> sitk.Image:
    """An oblique image around the world's origin."""
    image = sitk.GetImageFromArray(array)
    image.SetSpacing(spacing)
    image.SetDirection(sitk.Euler3DTransform((0, 0, 0), 0.1, -0.2, turn).GetMatrix())
    middle = image.TransformContinuousIndexToPhysicalPoint(np.divide(image.GetSize(), 2))
    image.SetOrigin(np.negative(middle))
    return image


def images() -> dict[str, Any]:
    """A noisy, hollow blob with a notch, and specks of which one touches another at a corner."""
    z, y, x = np.indices((24, 36, 40))
    radius = np.sqrt((x - 18) ** 2 + 1.5 * (y - 17) ** 2 + (2 * z - 22) ** 2)
    values = 400 / (1 + np.exp(radius - 13)) + np.random.default_rng(1).normal(0, 20, x.shape)
    values[10:12, 16:19, 17:20] = values[:, 16:18, 25:] = 0
    values[2, 3, 3] = values[3, 4, 4] = 400
    scan = placed(values.astype("float32"), (1, 1, 2), 0.3)
    mask = scan > 200
    other = sitk.BinaryFillhole(scan > 120)
    coarse = placed(np.zeros((9, 10, 11), "uint8"), (2.1, 2.3, 2.7), -0.4)
    return {"scan": scan, "mask": mask, "other": other, "coarse": coarse}


def meshes() -> dict[str, Any]:
    """A lopsided egg, and a ball that sticks out of it."""
    mesh = pv.Icosphere(nsub=3)
    x, y, z = mesh.points.astype(float).T
    mesh.points = np.c_[12 * x + 2 * y * y + 1, 8 * y + 2 * x * z + 2, 6 * z + x * x + 1]
    mesh.clear_data()
    mesh["height"] = z
    return {"mesh": mesh, "ball": pv.Icosphere(radius=4, center=(10.3, 3.1, 2.2), nsub=2)}


def scope_in(folder: str) -> dict[str, Any]:
    """The page's variables. Those that Fieldbook needs too are written to `folder`."""
    os.chdir(folder)
    volumes, surfaces = images(), meshes()
    for name, image in volumes.items():
        sitk.WriteImage(image, f"{name}.nrrd")
    for name, mesh in surfaces.items():
        mesh.save(f"{name}.vtp")
    scan = volumes["scan"]
    sitk.WriteImage(scan, "scan.nii.gz")
    transform = sitk.Euler3DTransform((0, 0, 0), 0.05, 0.1, 0.15, (1, -2, 0.5))
    sitk.WriteTransform(transform, "move.tfm")
    forward = np.eye(4)
    forward[:3] = np.c_[np.reshape(transform.GetMatrix(), (3, 3)), transform.GetTranslation()]
    matrix = np.linalg.inv(forward)
    grid = pv.ImageData(
        dimensions=scan.GetSize(),
        spacing=scan.GetSpacing(),
        origin=scan.GetOrigin(),
        direction_matrix=np.reshape(scan.GetDirection(), (3, 3)),
    )
    grid["values"] = sitk.GetArrayFromImage(scan).ravel()
    return {
        **volumes,
        **surfaces,
        "sitk": sitk,
        "pv": pv,
        "grid": grid,
        "transform": transform,
        "matrix": matrix,
        "moved": surfaces["mesh"].transform(matrix, inplace=False),
        "cup": surfaces["mesh"].clip("z", origin=(0, 0, 3)),
        "array": sitk.GetArrayFromImage(volumes["mask"]),
    }


def numbers_of(value: Any) -> list[list[float]]:
    """As `numbersOf` in twins_test.ts."""
    if isinstance(value, sitk.Image):
        corners = [value.TransformIndexToPhysicalPoint(i) for i in [(0, 0, 0), (1, 2, 3)]]
        return numbers_of(sitk.GetArrayFromImage(value)) + numbers_of(corners)
    if isinstance(value, pv.PolyData):
        return [[value.area], value.points.min(0).tolist() + value.points.max(0).tolist()]
    return [] if value is None else [np.asarray(value, float).ravel().tolist()]


def answers(calls: list[str], folder: str, values: dict[str, Any]) -> list[list[list[float]]]:
    """The value of each call's last statement. No window opens."""
    warnings.simplefilter("error", pv.PyVistaDeprecationWarning)
    scope = scope_in(folder) | values
    results = []
    with patch.object(pv.Plotter, "show", autospec=True, return_value=None):
        for call in calls:
            *first, last = map(ast.unparse, ast.parse(call).body)
            exec("\n".join(first), scope)  # noqa: S102
            results.append(numbers_of(eval(last, scope)))
    return results
