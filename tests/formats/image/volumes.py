"""Writes TIFF, PNG, MGZ and VTK images with other tools, and says what they hold."""

from collections.abc import Iterator
from typing import Any

import nibabel
import numpy as np
import SimpleITK
import tifffile
import vtk
from PIL import Image
from vtk.util import numpy_support

Answer = dict[str, Any]
RANDOM = np.random.default_rng(2)


def noise(shape: tuple[int, ...], dtype: str, top: int = 120) -> np.ndarray:
    return RANDOM.integers(0 if "u" in dtype else -top, top, shape).astype(dtype)


def answer(path: str, tczyx: np.ndarray, centres: Any = None) -> Answer:
    t, c, z, y, x = (1,) * (5 - tczyx.ndim) + tczyx.shape
    return {"path": path, "extent": [x, y, z, c, t, 1], "data": tczyx.ravel(), "centres": centres}


def tiffs(folder: str) -> Iterator[Answer]:
    variants: list[Answer] = [
        {"byteorder": ">"},
        {"bigtiff": True, "rowsperstrip": 3},
        {"compression": "zlib", "tile": (16, 16)},
    ]
    for dtype in "u1", "i2", "u4", "i8", "f4", "f8":
        for i, options in enumerate(variants):
            path, data = f"{folder}/{dtype}_{i}.tif", noise((2, 19, 21), dtype)
            tifffile.imwrite(path, data, photometric="minisblack", **options)
            yield answer(path, data)
    path, data = f"{folder}/differences.tif", noise((2, 5, 7), "i2", 30000)
    tifffile.imwrite(path, data, compression="zlib", predictor=2, byteorder=">")
    yield answer(path, data)
    path, data = f"{folder}/planes.tif", noise((3, 5, 7), "u1")
    tifffile.imwrite(path, data, photometric="rgb", planarconfig="separate")
    yield answer(path, data[:, None])
    data, place = noise((2, 3, 4, 5, 6), "u2"), np.diag([0.0005, 0.00025, 0.002, 1])
    for name, options in {"imagej": {}, "bare": {"truncate": True}}.items():
        path, about = f"{folder}/{name}.tif", {"axes": "TZCYX", "unit": "um", "spacing": 2}
        tifffile.imwrite(path, data, imagej=True, resolution=(2, 4), metadata=about, **options)
        yield answer(path, data.swapaxes(1, 2), place)
    sizes = {"PhysicalSizeX": 0.5, "PhysicalSizeY": 0.25, "PhysicalSizeZ": 2}
    for name in "a.ome.tif", "shaped.tif":
        path = f"{folder}/{name}"
        tifffile.imwrite(path, data, photometric="minisblack", metadata={"axes": "CZTYX", **sizes})
        yield answer(path, data.transpose(2, 0, 1, 3, 4), place if "ome" in name else None)


def by_pillow(folder: str) -> Iterator[Answer]:
    grey, rgb = noise((90, 130), "u1", 9), noise((5, 7, 3), "u1")
    lzw: Answer = {"compression": "tiff_lzw"}
    cases: list[tuple[str, np.ndarray, Answer]] = [
        ("lzw.tif", noise((150, 130), "u1", 20), lzw),
        ("rgb.tif", rgb, {**lzw, "tiffinfo": {317: 2}}),
        ("floats.tif", noise((5, 7), "f4") / 8, {**lzw, "tiffinfo": {317: 3}}),
        ("runs.tif", grey // 7, {"compression": "packbits"}),
        ("bits.tif", grey > 4, {}),
        ("bits.png", grey > 4, {}),
        ("rgb.png", rgb, {}),
        ("wide.png", noise((5, 7), "u2", 60000), {}),
    ]
    for name, data, options in cases:
        Image.fromarray(data).save(f"{folder}/{name}", **options)
        planes = np.moveaxis(data, -1, 0)[:, None] if data.ndim == 3 else data
        yield answer(f"{folder}/{name}", planes * 1)
    indexed = Image.fromarray(grey % 3)
    indexed.putpalette([0, 0, 0, 255, 0, 51, 0, 255, 0])
    for name in "palette.png", "palette.tif":
        indexed.save(f"{folder}/{name}")
        yield answer(f"{folder}/{name}", grey % 3)


def mgz(folder: str) -> Iterator[Answer]:
    turn = np.linalg.qr(RANDOM.normal(size=(3, 3)))[0]
    affine = nibabel.affines.from_matvec(turn * [1, 2, 3], [5, -6, 7])
    for name, dtype in ("a.mgz", "i2"), ("b.mgh", "f4"):
        data = noise((2, 1, 3, 4, 5), dtype)
        nibabel.MGHImage(data[:, 0].T, affine).to_filename(f"{folder}/{name}")
        yield answer(f"{folder}/{name}", data, np.diag([-1, -1, 1, 1]) @ affine)


def by_vtk(folder: str) -> Iterator[Answer]:
    data, grid = noise((3, 4, 5), "i2"), vtk.vtkImageData()
    grid.SetExtent(2, 6, -1, 2, 0, 2)
    grid.SetOrigin(10, 20, 30)
    grid.SetSpacing(0.5, 2, 3)
    grid.SetDirectionMatrix(0, -1, 0, 1, 0, 0, 0, 0, 1)
    grid.GetPointData().SetScalars(numpy_support.numpy_to_vtk(data.ravel(), deep=True))
    place = np.array(grid.GetIndexToPhysicalMatrix().GetData()).reshape(4, 4)
    place = place @ nibabel.affines.from_matvec(np.eye(3), [2, -1, 0])
    for mode in range(3):
        writer = vtk.vtkXMLImageDataWriter()
        writer.SetDataMode(mode)
        writer.SetInputData(grid)
        writer.SetFileName(f"{folder}/{mode}.vti")
        writer.Write()
        yield answer(f"{folder}/{mode}.vti", data, place)
    place = nibabel.affines.from_matvec(np.diag([0.5, 2, 3]), [10, 20, 30])
    for name, voxels in ("grey.vtk", data), ("rgb.vtk", noise((3, 4, 5, 3), "u1")):
        image = SimpleITK.GetImageFromArray(voxels)
        image.SetOrigin((10, 20, 30))
        image.SetSpacing((0.5, 2, 3))
        SimpleITK.WriteImage(image, f"{folder}/{name}")
        planes = np.moveaxis(voxels, -1, 0) if voxels.ndim == 4 else voxels
        yield answer(f"{folder}/{name}", planes, place)


def write(folder: str) -> list[Answer]:
    return [*tiffs(folder), *by_pillow(folder), *mgz(folder), *by_vtk(folder)]
