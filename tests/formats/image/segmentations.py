"""Writes DICOM segmentations with highdicom, and says what they hold."""

from pathlib import Path
from typing import Any

import highdicom as hd
import numpy as np
from pydicom import Dataset, FileMetaDataset
from pydicom.sr.codedict import codes
from pydicom.uid import CTImageStorage, ExplicitVRLittleEndian, RLELossless

ROW, COLUMN = np.array([0.6, 0.8, 0]), np.array([0, 0, -1.0])
ORIGIN, STEP = np.array([10.0, -20, 30]), 2.5 * np.cross(ROW, COLUMN)
SHAPE = (9, 5, 7)
COLORS = [(255, 0, 0), (20, 120, 200), (240, 230, 140)]


def source_slice(index: int) -> Dataset:
    data = Dataset()
    data.file_meta = FileMetaDataset()
    data.file_meta.TransferSyntaxUID = ExplicitVRLittleEndian
    blank = "PatientID PatientName PatientBirthDate PatientSex AccessionNumber StudyID StudyDate"
    for keyword in [*blank.split(), "StudyTime", "ReferringPhysicianName"]:
        setattr(data, keyword, "")
    data.SOPClassUID, data.SOPInstanceUID = CTImageStorage, f"1.2.{index + 1}"
    data.StudyInstanceUID = data.SeriesInstanceUID = data.FrameOfReferenceUID = "1.3"
    data.Modality, (data.Rows, data.Columns) = "CT", SHAPE[1:]
    data.PixelSpacing, data.SliceThickness = [0.5, 2], 2.5
    data.ImageOrientationPatient = [*ROW, *COLUMN]
    data.ImagePositionPatient = list((ORIGIN + index * STEP).round(6))
    return data


def write(folder: str) -> dict[str, Any]:
    random = np.random.default_rng(1)
    apart = np.stack([random.integers(0, 4, SHAPE) == 1] * 3, -1)
    apart &= random.integers(0, 3, SHAPE)[..., None] == np.arange(3)
    overlapping = random.random((*SHAPE, 3)) < 0.4
    fractions = random.integers(0, 6, (*SHAPE, 3)) / 5
    for masks in apart, overlapping, fractions:
        masks[[0, 3, 4, 6]] = 0
    cases = {
        "apart": (apart, "BINARY", ExplicitVRLittleEndian),
        "overlapping": (overlapping, "BINARY", ExplicitVRLittleEndian),
        "fractional": (fractions, "FRACTIONAL", RLELossless),
        "labelmap": (apart, "LABELMAP", RLELossless),
    }
    descriptions = [
        hd.seg.SegmentDescription(
            i + 1,
            f"part {i + 1}",
            codes.SCT.Organ,
            codes.SCT.Liver,
            "MANUAL",
            display_color=hd.color.CIELabColor.from_rgb(*color),
        )
        for i, color in enumerate(COLORS)
    ]
    sources = [source_slice(i) for i in range(SHAPE[0])]
    for name, (masks, kind, syntax) in cases.items():
        hd.seg.Segmentation(
            sources,
            masks,
            kind,
            descriptions,
            *("1.4", 1, "1.5", 1, "none", "none", "0", "0"),
            transfer_syntax_uid=syntax,
        ).save_as(Path(folder, name))
    z, y, x = np.indices(SHAPE).reshape(3, -1, 1)
    return {
        "centres": (ORIGIN + 2 * x * ROW + 0.5 * y * COLUMN + z * STEP).ravel(),
        "colors": np.array(COLORS) / 255,
        "masks": {name: case[0].reshape(-1, 3).T.astype(float) for name, case in cases.items()},
    }
