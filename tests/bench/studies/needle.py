"""Finds the needle path that keeps furthest from deep fluid and from the motor cortex."""

import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pyvista as pv
import SimpleITK as sitk
from matplotlib.figure import Figure
from scipy.ndimage import map_coordinates

data, out = map(Path, sys.argv[1:3])
scan = sitk.DICOMOrient(sitk.ReadImage(data / "sample_image.nii.gz"), "LPS")
names = [label.text or "" for label in ElementTree.parse(data / "Talairach.xml").iter("label")]
atlas = sitk.ReadImage(data / "Talairach_labels_1mm.nii.gz")
atlas = sitk.Resample(atlas, scan, interpolator=sitk.sitkNearestNeighbor)
motor = sitk.ChangeLabel(atlas, {i: "Precentral Gyrus" in name for i, name in enumerate(names)}) > 0
depth = sitk.SignedMaurerDistanceMap(scan == 0, squaredDistance=False, useImageSpacing=True)
avoid = motor | ((scan <= 145) & (depth > 12))
signed = sitk.SignedMaurerDistanceMap(avoid, squaredDistance=False, useImageSpacing=True)
room, target = sitk.GetArrayFromImage(signed).clip(0), np.array([15, 16, 2])

grid = pv.ImageData(dimensions=scan.GetSize(), spacing=scan.GetSpacing(), origin=scan.GetOrigin())
grid["scan"], grid["avoid"] = (sitk.GetArrayFromImage(image).ravel() for image in (scan, avoid))
surface = grid.contour([60.5], "scan", method="flying_edges")
entries = surface.clip((-1, 0, -1), origin=(0, 0, 40 * 2**0.5))
lengths, share = np.linalg.norm(entries.points - target, axis=1), np.linspace(0, 1, 150)
ends = (entries.points - grid.origin).T[::-1, :, None]
voxels = ends + share * ((target - grid.origin)[::-1, None, None] - ends)
profiles = map_coordinates(room, voxels, order=1)
clearance = entries["Clearance (mm)"] = profiles.min(axis=1)
best = np.argsort(np.where(lengths <= 80, -clearance, np.inf))[:5]
header = "entry_x,entry_y,entry_z,length,min"
rows = np.c_[entries.points, lengths, clearance][best]
np.savetxt(out / "table.csv", rows, delimiter=",", header=header, comments="")

flat = {"lighting": False, "show_scalar_bar": False}
plotter = pv.Plotter(shape=(2, 2), off_screen=True, window_size=[1000, 900])
for pane, normal, view in [((0, 0), "z", "xy"), ((1, 0), "y", "xz"), ((1, 1), "x", "yz")]:
    plotter.subplot(*pane)
    cut = grid.slice(normal, origin=target)
    plotter.add_mesh(cut, scalars="scan", cmap="gray", **flat)
    plotter.add_mesh(cut.threshold(1, scalars="avoid"), color="red", opacity=0.4)
    plotter.camera_position = view
plotter.subplot(0, 1)
plotter.add_mesh(entries, scalars="Clearance (mm)", smooth_shading=True)
plotter.add_mesh(pv.Line(rows[0, :3], target), color="blue", line_width=3)
plotter.screenshot(out / "figure.png")
figure = Figure(figsize=(7.2, 4.8))
axes = figure.add_subplot(xlabel="Arc length (mm)", ylabel="Clearance (mm)")
axes.plot(share * rows[0, 3], profiles[best[0]])
figure.savefig(out / "plot.png")
