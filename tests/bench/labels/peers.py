"""SimpleITK and VTK at the jobs of jobs.ts, on all cores."""

import os
from typing import Any

import numpy as np
import SimpleITK as sitk
import vtk
from numpy.typing import NDArray
from peer_server import Runs, serve
from vtk.util import numpy_support

Array = NDArray[Any]
LABELS = 100

# VTK's wheels start on one thread.
vtk.vtkSMPTools.SetBackend("STDThread")
vtk.vtkSMPTools.Initialize(os.cpu_count() or 1)


def reformat(voxels: Array, size: Array, matrix: Array, stride: int) -> Runs:
    image = sitk.GetImageFromArray(voxels.reshape(size[::-1]))
    image.SetOrigin((0.5, 0.5, 0.5))
    rows = matrix.reshape(4, 4)[:3]
    resample = sitk.ResampleImageFilter()
    resample.SetSize(size.tolist())
    resample.SetOutputOrigin((rows @ [0.5, 0.5, 0.5, 1]).tolist())
    resample.SetOutputDirection(rows[:, :3].ravel().tolist())
    resample.SetInterpolator(sitk.sitkLinear)

    def itk() -> Array:
        result = resample.Execute(image)
        return np.array(sitk.GetArrayViewFromImage(result).ravel()[::stride])

    return {"itk": itk}


def surfaces(voxels: Array, size: Array) -> Runs:
    image = vtk.vtkImageData()
    image.SetDimensions(*size.tolist())
    image.GetPointData().SetScalars(numpy_support.numpy_to_vtk(voxels, deep=True))

    def flying_edges() -> Array:
        edges = vtk.vtkDiscreteFlyingEdges3D()
        edges.SetInputData(image)
        edges.GenerateValues(LABELS, 1, LABELS)
        edges.ComputeNormalsOff()
        edges.ComputeGradientsOff()
        sinc = vtk.vtkWindowedSincPolyDataFilter()
        sinc.SetInputConnection(edges.GetOutputPort())
        sinc.NormalizeCoordinatesOn()
        sinc.Update()
        return np.array([sinc.GetOutput().GetNumberOfCells()])

    def surface_nets() -> Array:
        nets = vtk.vtkSurfaceNets3D()
        nets.SetInputData(image)
        nets.GenerateLabels(LABELS, 1, LABELS)
        nets.Update()
        return np.array([nets.GetOutput().GetNumberOfCells()])

    return {"flying_edges": flying_edges, "surface_nets": surface_nets}


def voxelize(positions: Array, indices: Array, size: int, stride: int) -> Runs:
    points, cells, mesh = vtk.vtkPoints(), vtk.vtkCellArray(), vtk.vtkPolyData()
    points.SetData(numpy_support.numpy_to_vtk(positions.reshape(-1, 3), deep=True))
    cells.SetData(3, numpy_support.numpy_to_vtkIdTypeArray(indices.astype("i8"), deep=True))
    mesh.SetPoints(points)
    mesh.SetPolys(cells)

    def stencil() -> Array:
        source = vtk.vtkPolyDataToImageStencil()
        source.SetInputData(mesh)
        source.SetOutputOrigin(0.5, 0.5, 0.5)
        source.SetOutputWholeExtent(*[0, size - 1] * 3)
        mask = vtk.vtkImageStencilToImage()
        mask.SetInputConnection(source.GetOutputPort())
        mask.SetOutputScalarTypeToUnsignedChar()
        mask.Update()
        voxels = numpy_support.vtk_to_numpy(mask.GetOutput().GetPointData().GetScalars())
        return np.array(voxels[::stride])

    return {"stencil": stencil}


serve(reformat, surfaces, voxelize)
