"""SimpleITK, NumPy, connected-components-3d and edt at the jobs of jobs.ts, on all cores."""

# SimpleITK's functions have no annotations.
# mypy: allow-untyped-calls

import os
from typing import Any

import cc3d
import edt
import numpy as np
import SimpleITK as sitk
from numpy.typing import NDArray
from peer_server import Runs, serve

CORES = os.cpu_count() or 1
STRIDE = 1009


class Sample(np.ndarray[Any, Any]):
    """Some voxels of a result, which it keeps alive so that freeing it is not timed."""

    owner: object


def sample(result: Any) -> Sample:
    voxels = result if isinstance(result, np.ndarray) else sitk.GetArrayViewFromImage(result)
    picked = voxels.ravel()[::STRIDE].view(Sample)
    picked.owner = result
    return picked


def images(
    scan: NDArray[Any], other: NDArray[Any], size: NDArray[Any], spacing: NDArray[Any], level: int
) -> Runs:
    sitk.ProcessObject.SetGlobalDefaultNumberOfThreads(CORES)
    scan, other = (voxels.reshape(size[::-1]) for voxels in (scan, other))
    mask = (scan > level).astype("u1")
    background = 1 - mask
    itk_scan, itk_other, itk_mask = (sitk.GetImageFromArray(v) for v in (scan, other, mask))
    for image in (itk_scan, itk_other, itk_mask):
        image.SetSpacing(spacing.tolist())
    radii = [int(4 / step) for step in spacing]
    return {
        "largest SimpleITK": lambda: sample(
            sitk.RelabelComponent(sitk.ConnectedComponent(itk_mask, True)) == 1
        ),
        "largest connected-components-3d": lambda: sample(
            cc3d.largest_k(mask, k=1, connectivity=26, binary_image=True)
        ),
        "distance SimpleITK": lambda: sample(
            sitk.SignedMaurerDistanceMap(itk_mask, squaredDistance=False, useImageSpacing=True)
        ),
        "distance edt": lambda: sample(
            edt.edt(background, anisotropy=tuple(spacing[::-1]), parallel=CORES)
        ),
        "closing SimpleITK": lambda: sample(sitk.BinaryMorphologicalClosing(itk_mask, radii)),
        "gaussian SimpleITK": lambda: sample(sitk.SmoothingRecursiveGaussian(itk_scan, 2)),
        "threshold SimpleITK": lambda: sample(itk_scan > level),
        "threshold NumPy": lambda: sample(scan > level),
        "arithmetic SimpleITK": lambda: sample(sitk.Add(itk_scan, itk_other)),
        "arithmetic NumPy": lambda: sample(scan + other),
    }


serve(images)
