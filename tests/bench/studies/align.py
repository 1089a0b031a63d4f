"""Aligns two brains by landmarks and then by surface, maps the gap, and finds shape modes."""

import sys
from pathlib import Path

import numpy as np
import pyvista as pv
import SimpleITK as sitk
from scipy.spatial import KDTree
from trimesh.registration import icp, procrustes

data, out, marks = map(Path, sys.argv[1:4])


def surface_of(name: str, threshold: int) -> pv.PolyData:
    scan = sitk.DICOMOrient(sitk.ReadImage(data / f"{name}.nii.gz"), "LPS")
    pieces = sitk.RelabelComponent(sitk.ConnectedComponent(scan > threshold, True))
    mask = sitk.ConstantPad(sitk.BinaryFillhole(pieces == 1), [1, 1, 1], [1, 1, 1])
    grid = pv.ImageData(
        dimensions=mask.GetSize(), spacing=mask.GetSpacing(), origin=mask.GetOrigin()
    )
    surface = grid.contour([0.5], sitk.GetArrayFromImage(mask).ravel(), method="flying_edges")
    return surface.smooth_taubin(pass_band=0.01, normalize_coordinates=True)


first, second = surface_of("sample_image", 60), surface_of("dti_FA", 0)
files = [marks / f"{name}_brain.csv" for name in ("second", "first")]
moving, fixed = (np.loadtxt(f, delimiter=",", skiprows=1, usecols=(1, 2, 3)) for f in files)
start, placed, _ = procrustes(moving, fixed, reflection=False)
landmarks = np.sqrt(((placed - fixed) ** 2).sum(axis=1).mean())
some = np.random.default_rng(0).choice(second.points, 2000, replace=False)
matrix, _, _ = icp(some, first.points, start, max_iterations=50, reflection=False)
moved = second.transform(matrix, inplace=False).compute_implicit_distance(first)
gap = moved["Gap (mm)"] = moved["implicit_distance"]

half = moved.points[moved.points[:, 0] > 5]
mirrored = [(mesh.points - mesh.center) * [-1, 1, 1] + mesh.center for mesh in (first, moved)]
brains = [first.points, mirrored[0], moved.points, mirrored[1]]
shapes = np.array([points[KDTree(points).query(half, workers=-1)[1]] for points in brains])
for _ in range(3):
    mean = shapes.mean(axis=0)
    shapes = np.array([procrustes(shape, mean, reflection=False)[1] for shape in shapes])
variances = np.linalg.svd((shapes - shapes.mean(axis=0)).reshape(4, -1), compute_uv=False) ** 2
row = [landmarks, gap.mean(), np.sqrt((gap**2).mean()), *variances[:2] / variances.sum()]
header = "landmarks,meanGap,rmsGap,mode1,mode2"
np.savetxt(out / "table.csv", [row], delimiter=",", header=header, comments="")
style = {"scalars": "Gap (mm)", "cmap": "PuOr_r", "clim": (-10, 10), "smooth_shading": True}
moved.plot(
    cpos="yz", off_screen=True, window_size=[1000, 750], screenshot=out / "figure.png", **style
)
