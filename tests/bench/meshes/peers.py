"""VTK and trimesh at the jobs of jobs.ts. VTK has all cores."""

import os
from typing import Any

import numpy as np
from numpy.typing import NDArray
from peer_server import Runs, serve
from trimesh import load_mesh
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints, vtkSMPTools
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkImageData, vtkPolyData
from vtkmodules.vtkFiltersCore import (
    vtkFlyingEdges3D,
    vtkMarchingCubes,
    vtkWindowedSincPolyDataFilter,
)

Array = NDArray[Any]

# VTK's wheels start on one thread.
if not vtkSMPTools.SetBackend("STDThread"):
    raise RuntimeError("This build of VTK has no threads")
vtkSMPTools.Initialize(os.cpu_count() or 1)


def contour(voxels: Array, size: Array, level: float) -> Runs:
    image = vtkImageData()
    image.SetDimensions(*size.tolist())
    image.GetPointData().SetScalars(numpy_to_vtk(voxels, deep=True))

    def nodes(surface: Any) -> Array:
        surface.SetInputData(image)
        surface.SetValue(0, level)
        surface.ComputeNormalsOff()
        surface.ComputeScalarsOff()
        surface.Update()
        return np.array([surface.GetOutput().GetNumberOfPoints()])

    return {"cubes": lambda: nodes(vtkMarchingCubes()), "edges": lambda: nodes(vtkFlyingEdges3D())}


def smooth(positions: Array, indices: Array, passes: int) -> Runs:
    points, cells = vtkPoints(), vtkCellArray()
    points.SetData(numpy_to_vtk(positions.astype("f4").reshape(-1, 3), deep=True))
    cells.SetData(3, numpy_to_vtkIdTypeArray(indices.astype("i8"), deep=True))

    def sinc() -> Array:
        mesh = vtkPolyData()
        mesh.SetPoints(points)
        mesh.SetPolys(cells)
        smoother = vtkWindowedSincPolyDataFilter()
        smoother.SetInputData(mesh)
        smoother.SetNumberOfIterations(passes)
        smoother.BoundarySmoothingOff()
        smoother.Update()
        return np.asarray(vtk_to_numpy(smoother.GetOutput().GetPoints().GetData()))

    return {"sinc": sinc}


def trimesh(path: str) -> Runs:
    def read() -> Array:
        mesh = load_mesh(path, process=path.endswith(".stl"))  # Only STL needs its corners joined.
        return np.array([len(mesh.vertices), len(mesh.faces)])

    return {"read": read}


serve(contour, smooth, trimesh)
