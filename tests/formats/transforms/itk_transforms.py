"""Writes transforms with SimpleITK, and says where each takes some fixed points."""

from typing import Any

import numpy as np
import SimpleITK as itk

POINTS = [(1.0, 2.0, 3.0), (-40.0, 5.0, 6.0), (7.0, 80.0, -9.0), (0.0, 0.0, 50.0)]


def moved(transform: itk.Transform) -> list[tuple[float, ...]]:
    size = transform.GetDimension()
    return [(*transform.TransformPoint(point[:size]), *point[size:]) for point in POINTS]


def exchange(folder: str) -> dict[str, Any]:
    random = np.random.default_rng(3)
    names = "Euler3D Euler3D Versor VersorRigid3D Similarity3D ScaleVersor3D ScaleSkewVersor3D"
    transforms = [getattr(itk, f"{n}Transform")() for n in f"{names} Euler2D Similarity2D".split()]
    transforms[1].SetComputeZYX(True)
    for kind in itk.AffineTransform, itk.TranslationTransform, itk.ScaleTransform:
        transforms += [kind(2), kind(3)]
    for each in transforms:
        parameters = np.array(each.GetParameters())
        each.SetParameters(list(parameters + random.uniform(-0.3, 0.3, len(parameters))))
        if hasattr(each, "SetCenter"):
            each.SetCenter(list(random.uniform(-50, 50, each.GetDimension())))
    transforms.append(itk.CompositeTransform([transforms[0], transforms[4], transforms[10]]))
    files = {f"{folder}/{i}.tfm": each for i, each in enumerate(transforms)}
    files[f"{folder}/ants.mat"] = transforms[10]
    for path, each in files.items():
        itk.WriteTransform(each, path)
    files[f"{folder}/ours.tfm"] = itk.ReadTransform(f"{folder}/ours.tfm")
    return {"fixed": POINTS, "moving": {path: moved(each) for path, each in files.items()}}
