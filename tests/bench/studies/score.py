"""Scores an atlas against a brain mask on another grid, and shows where they differ."""

import sys
from pathlib import Path

import numpy as np
import pyvista as pv
import SimpleITK as sitk

data, out = map(Path, sys.argv[1:3])
scan = sitk.DICOMOrient(sitk.ReadImage(data / "sample_image.nii.gz"), "LPS")
atlas = sitk.ReadImage(data / "Talairach_labels_1mm.nii.gz")
atlas = sitk.Resample(atlas, scan, interpolator=sitk.sitkNearestNeighbor)
pieces = [sitk.RelabelComponent(sitk.ConnectedComponent(m, True)) for m in (scan > 60, atlas > 0)]
masks = [sitk.BinaryFillhole(each == 1) for each in pieces]
overlap = sitk.LabelOverlapMeasuresImageFilter()
overlap.Execute(*masks)
maps = [sitk.SignedMaurerDistanceMap(m, squaredDistance=False, useImageSpacing=True) for m in masks]
depths = [sitk.GetArrayFromImage(each).ravel() for each in maps]
there, back = abs(depths[1][depths[0] == 0]), abs(depths[0][depths[1] == 0])
both, far = np.r_[there, back], max(np.percentile(there, 95), np.percentile(back, 95))
row = [overlap.GetDiceCoefficient(), overlap.GetJaccardCoefficient(), both.mean(), both.max(), far]
header = "dice,jaccard,meanDistance,hausdorff,hausdorff95"
np.savetxt(out / "table.csv", [row], delimiter=",", header=header, comments="")

grid = pv.ImageData(dimensions=scan.GetSize(), spacing=scan.GetSpacing(), origin=scan.GetOrigin())
grid["scan"], a, b = (sitk.GetArrayFromImage(image).ravel() for image in (scan, *masks))
grid["mask"], grid["differ"], grid["Outside (mm)"] = a, (a != b) * (1 + b), depths[1]
surface = grid.contour([0.5], "mask", method="flying_edges").smooth_taubin(
    normalize_coordinates=True
)
surface = surface.sample(grid)
style = {"scalars": "Outside (mm)", "cmap": "PuOr_r", "clim": (-15, 15)}
flat = {"lighting": False, "show_scalar_bar": False}
plotter = pv.Plotter(shape=(2, 2), off_screen=True, window_size=[1000, 900])
for pane, normal, view in [((0, 0), "z", "xy"), ((1, 0), "y", "xz"), ((1, 1), "x", "yz")]:
    plotter.subplot(*pane)
    cut = grid.slice(normal, origin=(4, 28, -8))
    plotter.add_mesh(cut, scalars="scan", cmap="gray", **flat)
    plotter.add_mesh(
        cut.threshold(1, scalars="differ"), scalars="differ", cmap="bwr_r", opacity=0.4, **flat
    )
    plotter.add_mesh(surface.slice(normal, origin=(4, 28, -8)), line_width=2, **style, **flat)
    plotter.camera_position = view
plotter.subplot(0, 1)
plotter.add_mesh(surface, smooth_shading=True, **style)
plotter.view_yz()
plotter.screenshot(out / "figure.png")
