"""VTK's cutters, on one thread."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from peer_server import Runs, serve
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonCore import vtkPoints, vtkSMPTools
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPlane, vtkPolyData
from vtkmodules.vtkFiltersCore import vtkCutter, vtkPlaneCutter

Floats = NDArray[np.float64]
Vtk = Any
support: Vtk = numpy_support


def cross_sections(
    positions: Floats, faces: NDArray[np.uint32], origins: Floats, normals: Floats
) -> Runs:
    vtkSMPTools.SetBackend("Sequential")
    points: Vtk = vtkPoints()
    cells: Vtk = vtkCellArray()
    points.SetData(support.numpy_to_vtk(positions.reshape(-1, 3), deep=True))
    cells.SetData(3, support.numpy_to_vtkIdTypeArray(faces.astype(np.int64), deep=True))

    def cut_all(cutter: Vtk, plane: Vtk) -> Floats:
        mesh: Vtk = vtkPolyData()
        mesh.SetPoints(points)
        mesh.SetPolys(cells)
        cutter.SetInputData(mesh)
        areas = []
        for origin, normal in zip(origins.reshape(-1, 3), normals.reshape(-1, 3), strict=True):
            plane.SetOrigin(origin)
            plane.SetNormal(normal)
            cutter.Update()
            cut = cutter.GetOutputDataObject(0)
            ends = support.vtk_to_numpy(cut.GetLines().GetConnectivityArray())
            spokes = support.vtk_to_numpy(cut.GetPoints().GetData())[ends] - origin
            areas.append(np.abs(np.cross(spokes[::2], spokes[1::2]) @ normal).sum() / 2)
        return np.array(areas)

    def cutter() -> Floats:
        own: Vtk = vtkCutter()
        own.SetCutFunction(vtkPlane())
        return cut_all(own, own.GetCutFunction())

    def plane_cutter() -> Floats:
        own: Vtk = vtkPlaneCutter()
        own.SetPlane(vtkPlane())
        own.InterpolateAttributesOff()
        return cut_all(own, own.GetPlane())

    return {"vtkCutter": cutter, "vtkPlaneCutter": plane_cutter}


serve(cross_sections)
