"""Finds the narrowest place of a lateral ventricle, and straightens the scan along it."""

import sys
from pathlib import Path

import numpy as np
import pyvista as pv
import SimpleITK as sitk
from matplotlib.figure import Figure
from scipy import interpolate, ndimage, sparse, spatial

data, out = map(Path, sys.argv[1:3])
scan = sitk.DICOMOrient(sitk.ReadImage(data / "sample_image.nii.gz"), "LPS")
start, end = (9, -2, 20), (15, 27, 21)
mask = sitk.ConnectedThreshold(scan, [scan.TransformPhysicalPointToIndex(start)], 0, 120)
grid = pv.ImageData(dimensions=scan.GetSize(), spacing=scan.GetSpacing(), origin=scan.GetOrigin())
grid["mask"] = sitk.GetArrayFromImage(mask).ravel()
surface = grid.contour([0.5], method="flying_edges").smooth_taubin(normalize_coordinates=True)

# The way through the voxels that keeps furthest from the wall, smoothed.
inside = np.argwhere(sitk.GetArrayViewFromImage(mask))[:, ::-1] + scan.GetOrigin()
depth, tree = spatial.KDTree(surface.points).query(inside, workers=-1)[0], spatial.KDTree(inside)
steps = tree.sparse_distance_matrix(tree, 1.8, output_type="coo_matrix").multiply(depth**-4).tocsr()
first, last = tree.query([start, end])[1]
_, before = sparse.csgraph.dijkstra(steps, indices=last, return_predecessors=True)
way = [first]
while way[-1] != last:
    way.append(before[way[-1]])
spline, _ = interpolate.make_splprep(inside[way].T, s=len(way))
length = np.linalg.norm(np.diff(spline(np.linspace(0, 1, 200))), axis=0).sum()
at = np.linspace(0, 1, round(length) + 1)
path, tangents = spline(at).T, spline(at, 1).T
loops = [
    surface.slice(t, origin=p).connectivity("closest", closest_point=p)
    for p, t in zip(path, tangents)
]
areas = [loop.triangulate_contours().area for loop in loops]
rows = np.c_[at * length, areas, path][np.argsort(areas)]
np.savetxt(out / "table.csv", rows, delimiter=",", header="arcLength,area,x,y,z", comments="")

ups = np.cross(tangents, [1, 0, 0])
across = np.arange(-15, 15)[:, None, None] * ups / np.linalg.norm(ups, axis=1, keepdims=True)
voxels = (path + across - scan.GetOrigin()).T[::-1]
straight = ndimage.map_coordinates(sitk.GetArrayViewFromImage(scan), voxels, order=1)
plotter = pv.Plotter(shape=(1, 2), off_screen=True, window_size=[1000, 480])
plotter.add_mesh(surface, color="wheat", opacity=0.4, smooth_shading=True)
plotter.add_mesh(pv.merge([pv.lines_from_points(path), *loops]), color="blue", line_width=2)
plotter.subplot(0, 1)
plotter.add_mesh(pv.wrap(straight[:, :, None]), cmap="gray", show_scalar_bar=False)
plotter.view_xy()
plotter.screenshot(out / "figure.png")
figure = Figure(figsize=(7.2, 4.8))
figure.add_subplot(xlabel="Arc length (mm)", ylabel="Area (mm²)").plot(at * length, areas)
figure.savefig(out / "plot.png")
