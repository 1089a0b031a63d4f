"""Reads the files in data["ours"], and writes files for Fieldbook to read, with other tools."""
import os, warnings
import nibabel, numpy, pydicom, SimpleITK as itk
from pydicom.pixels import apply_color_lut, apply_modality_lut

warnings.simplefilter("ignore")
itk.ProcessObject.SetGlobalWarningDisplay(False)
folder = data["folder"]
random = numpy.random.default_rng(1)
TO_LPS = numpy.diag([-1, -1, 1, 1])


def answer(path, voxels, centres=None):
    """`voxels` has x as its last axis; `centres` maps indices to LPS."""
    name = f"{folder}/{len(os.listdir(folder))}.voxels"
    numpy.ascontiguousarray(voxels, "<f8").tofile(name)
    return {"path": path, "voxels": name, "centres": centres}


def by_itk(path, image=None):
    image = image or itk.ReadImage(path)
    n = image.GetDimension()
    voxels = itk.GetArrayFromImage(image)
    if image.GetNumberOfComponentsPerPixel() > 1:
        voxels = numpy.moveaxis(voxels, -1, max(0, n - 3))
    axes = numpy.reshape(image.GetDirection(), (n, n)) * image.GetSpacing()
    return answer(path, voxels, numpy.c_[axes[:3, :3], image.GetOrigin()[:3]])


def by_nibabel(path, form="get_best_affine"):
    image = nibabel.load(path)
    voxels = numpy.asanyarray(image.dataobj)
    if voxels.dtype.names:
        voxels = numpy.stack([voxels[name] for name in voxels.dtype.names], 3)
    elif voxels.ndim > 4:
        voxels = voxels.swapaxes(3, 4)
    return answer(path, voxels.T, (TO_LPS @ getattr(image.header, form)())[:3])


def by_pydicom(path):
    file = pydicom.dcmread(path)
    if file.PhotometricInterpretation == "PALETTE COLOR":
        return answer(path, numpy.moveaxis(apply_color_lut(file.pixel_array, file), -1, 0))
    voxels = apply_modality_lut(file.pixel_array, file) * float(file.get("DoseGridScaling", 1))
    return answer(path, numpy.moveaxis(voxels, -1, -3) if file.SamplesPerPixel > 1 else voxels)


def read_ours(path, tool):
    if tool == "qform":
        return by_nibabel(path, "get_qform")
    return by_itk(path) if tool == "itk" else by_nibabel(path)


def rotation():
    return numpy.linalg.qr(random.normal(size=(3, 3)))[0]


def nibabel_files():
    cases = [
        (nibabel.Nifti1Image, "big.nii", ">i2", (4, 3, 2, 5)),
        (nibabel.Nifti1Image, "vectors.nii.gz", "<f4", (4, 3, 2, 2, 3)),
        (nibabel.Nifti2Image, "two.nii", ">f8", (4, 3, 2)),
        (nibabel.Nifti1Pair, "pair.img", "<u1", (4, 3, 2)),
        (nibabel.Nifti2Pair, "pair2.hdr.gz", ">i8", (4, 3, 2)),
        (nibabel.AnalyzeImage, "analyze.hdr", ">i4", (4, 3, 2)),
    ]
    for number, (Image, name, dtype, shape) in enumerate(cases):
        affine = nibabel.affines.from_matvec(rotation() * [1, 2, 3], [10, -20, 30])
        header = Image.header_class(endianness=dtype[0])
        header.set_data_dtype(dtype)
        analyze = Image is nibabel.AnalyzeImage
        voxels = random.normal(size=shape) * 100  # The short integer types hold these by scaling.
        image = Image(voxels.astype(dtype) if analyze or "8" in dtype else voxels, affine, header)
        if number % 2 and not analyze:
            image.set_qform(affine, 1)
            image.set_sform(None, 0)
        image.to_filename(f"{folder}/{name}")
        found = by_nibabel(f"{folder}/{name}")
        yield {**found, "centres": numpy.diag([1, 2, 3, 1])[:3]} if analyze else found


def itk_files():
    for name in ["a.nrrd", "b.nhdr", "c.mha", "d.mhd", "e.nii"]:
        for channels, dtype in [(1, "i2"), (3, "f4")]:
            voxels = (random.normal(size=(2, 3, 4, channels)) * 100).astype(dtype).squeeze()
            image = itk.GetImageFromArray(voxels, isVector=channels > 1)
            image.SetDirection(rotation().ravel())
            image.SetSpacing([0.5, 2, 3])
            image.SetOrigin([10, -20, 30])
            path = f"{folder}/{channels}{name}"
            itk.WriteImage(image, path, useCompression=channels > 1)
            yield by_itk(path, image)


def lossless_files():
    """Noise over the whole range of each type, through the encoders of GDCM."""
    for codec in ["JPEG", "JPEG2000"]:
        for dtype in ["u1", "i2", "u2"]:
            voxels = random.integers(0, 2**16, (48, 70)).astype(dtype)
            voxels[8:-8] = 5  # GDCM overruns its buffer on an image that does not shrink.
            path = f"{folder}/{codec}_{dtype}.dcm"
            itk.WriteImage(itk.GetImageFromArray(voxels), path, True, -1, compressor=codec)
            assert pydicom.dcmread(path).file_meta.TransferSyntaxUID.is_compressed
            yield answer(path, voxels)


def pydicom_files():
    shipped = os.path.join(os.path.dirname(pydicom.__file__), "data", "test_files")
    for name in data["uncompressed"]:
        yield by_pydicom(f"{shipped}/{name}.dcm")
    for name in data["compressed"]:
        yield {**by_itk(f"{shipped}/{name}.dcm"), "centres": None}


def head():
    reader = itk.ImageSeriesReader()
    reader.SetFileNames(reader.GetGDCMSeriesFileNames(data["head"]))
    positions = [pydicom.dcmread(name).ImagePositionPatient for name in reader.GetFileNames()]
    return {**by_itk(data["head"], reader.Execute()), "positions": numpy.array(positions, float)}


result = {
    "ours": [read_ours(path, tool) for path, tool in data["ours"]],
    "theirs": [*nibabel_files(), *itk_files(), *lossless_files(), *pydicom_files()],
    "head": head(),
}
