"""Segments a brain, checks its surface on the slices, and exports it for printing."""

import sys
from pathlib import Path

import pyvista as pv
import SimpleITK as sitk
from scipy import ndimage

data, out = map(Path, sys.argv[1:3])
scan = sitk.DICOMOrient(sitk.ReadImage(data / "sample_image.nii.gz"), "LPS")
# SciPy opens a mask faster than ITK does.
ball = ndimage.generate_binary_structure(3, 2)
opened = ndimage.binary_opening(sitk.GetArrayViewFromImage(scan) > 130, ball)
opened = sitk.GetImageFromArray(opened.view("uint8"))
mask = sitk.BinaryFillhole(sitk.RelabelComponent(sitk.ConnectedComponent(opened, True)) == 1)
grid = pv.ImageData(dimensions=scan.GetSize(), spacing=scan.GetSpacing(), origin=scan.GetOrigin())
grid["scan"], grid["mask"] = (sitk.GetArrayFromImage(image).ravel() for image in (scan, mask))
surface = grid.contour([0.5], "mask", method="flying_edges").smooth_taubin(
    normalize_coordinates=True
)
model = surface.decimate_pro(0.75, preserve_topology=True)
model.save(out / "brain.stl")

row = f"{grid['mask'].sum() / 1000},{model.volume / 1000},{model.n_cells}"
(out / "table.csv").write_text(f"voxels,mesh,faces\n{row}\n")
flat = {"lighting": False, "show_scalar_bar": False}
plotter = pv.Plotter(shape=(2, 2), off_screen=True, window_size=[1000, 900])
for pane, normal, view in [((0, 0), "z", "xy"), ((1, 0), "y", "xz"), ((1, 1), "x", "yz")]:
    plotter.subplot(*pane)
    plotter.add_mesh(grid.slice(normal, origin=(20, 15, 10)), scalars="scan", cmap="gray", **flat)
    plotter.add_mesh(model.slice(normal, origin=(20, 15, 10)), color="gold", line_width=2)
    plotter.camera_position = view
plotter.subplot(0, 1)
plotter.add_mesh(model, color="wheat", smooth_shading=True)
plotter.screenshot(out / "figure.png")
