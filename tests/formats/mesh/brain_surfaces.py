"""Writes GIfTI and FreeSurfer files with nibabel, and reads ours."""

from pathlib import Path
from typing import Any

import nibabel
import numpy as np
from nibabel import freesurfer, gifti

POINTS = np.array([[1, 2, 3], [5, 2, 3], [1, 8, 3], [1, 2, 4.5]], "f4")
FACES = np.array([[0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]], "i4")
THICKNESS = np.array([1.5, 2.5, 0, -1], "f4")


def write_gifti(folder: Path) -> None:
    for encoding in "ASCII", "B64BIN", "B64GZ":
        arrays = [
            gifti.GiftiDataArray(POINTS, "pointset", encoding=encoding),
            gifti.GiftiDataArray(FACES, "triangle", encoding=encoding),
            gifti.GiftiDataArray(THICKNESS, "shape", encoding=encoding, meta={"Name": "depth"}),
        ]
        if encoding == "B64BIN":
            arrays[0] = gifti.GiftiDataArray(POINTS, "pointset", encoding=encoding, ordering="F")
        gifti.GiftiImage(darrays=arrays).to_filename(folder / f"{encoding}.gii")
    label = gifti.GiftiLabel(7, 1, 0.5, 0, 1)
    label.label = "cuneus"
    table = gifti.GiftiLabelTable()
    table.labels.append(label)
    keys = gifti.GiftiDataArray(np.array([7, 7, 0, 7], "i4"), "label")
    gifti.GiftiImage(darrays=[keys], labeltable=table).to_filename(folder / "lh.atlas.label.gii")


def write_freesurfer(folder: Path) -> np.ndarray:
    turn = np.linalg.qr(np.random.default_rng(1).normal(size=(3, 3)))[0]
    affine = nibabel.affines.from_matvec(-turn * np.linalg.det(turn) * [1, 2, 3], [5, -6, 7])
    header = freesurfer.MGHImage(np.zeros((4, 5, 6), "f4"), affine).header
    axes = dict(zip(["xras", "yras", "zras"], header["Mdc"], strict=True))
    scan = {"head": [2, 0, 20], "valid": "1", "filename": "scan.mgz", "volume": [4, 5, 6]}
    scan |= {"voxelsize": [1, 2, 3], "cras": header["Pxyz_c"], **axes}
    freesurfer.write_geometry(folder / "lh.white", POINTS, FACES)
    freesurfer.write_geometry(folder / "lh.pial", POINTS, FACES, volume_info=scan)
    freesurfer.write_morph_data(folder / "lh.thickness", THICKNESS)
    colors = np.array([[25, 5, 25, 0], [255, 0, 51, 0]])
    freesurfer.write_annot(folder / "lh.aparc.annot", np.array([1, 0, -1, 1]), colors, ["a", "b"])
    freesurfer.MGHImage(THICKNESS.reshape(4, 1, 1), np.eye(4)).to_filename(folder / "lh.sig.mgh")
    to_scanner = header.get_vox2ras() @ np.linalg.inv(header.get_vox2ras_tkr())
    return np.array(nibabel.affines.apply_affine(to_scanner, POINTS))


def exchange(folder: str) -> dict[str, Any]:
    write_gifti(Path(folder))
    ours = [gifti.GiftiImage.from_filename(path) for path in sorted(Path(folder).glob("ours*"))]
    return {
        "onScan": write_freesurfer(Path(folder)) * [-1, -1, 1],
        "ours": [[array.data.ravel() for array in image.darrays] for image in ours],
    }
