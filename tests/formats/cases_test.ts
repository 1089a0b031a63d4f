import assert from "node:assert/strict";
import { loadImage } from "../../modules/formats/image/load_image.ts";
import { loadMarkers } from "../../modules/formats/markers/load_markers.ts";
import { loadWEM } from "../../modules/formats/mesh/load_wem.ts";
import { assertClose } from "../support/assert.ts";
import { sharedPath, testWithShared } from "../support/shared.ts";
import { centre } from "./image/support.ts";
import { savedBytes, withWarnings } from "./mesh/support.ts";

const quietly =
  <Options, Result>(load: (path: string, options?: Options) => Result) =>
  (name: string, options?: Options) =>
    withWarnings(() => load(sharedPath(`cases/${name}`), options))[0];
const image = quietly(loadImage), mesh = quietly(loadWEM), markers = quietly(loadMarkers);

testWithShared("the sample segmentations have their segments' voxels", () => {
  for (
    const [name, counts] of Object.entries({
      two_segments_stacked: [12, 27],
      three_segments_mixed: [6, 6, 9],
      two_frames_apart: [2],
      organ_and_lesion: [24, 2],
      one_segment_gap: [4],
    })
  ) {
    const { data, labels } = image(`seg_${name}.dcm`);
    assert.deepEqual(
      [...labels.keys()].map((value) => data.filter((voxel) => voxel === value).length),
      counts,
      name,
    );
    assertClose(image(`seg_${name}.dcm`).voxelSize(), [1, 1, 2]);
    if (counts.length === 1) assert.equal(data.length, 4 * 4 * 6);
  }
  assert.match(
    new TextDecoder().decode(savedBytes(image("two_layers.seg.nrrd"), "a.seg.nrrd")),
    /Name:=liver[^]*Name:=tumour/,
  );
});

testWithShared("the sample images that were misread or refused are right", () => {
  assertClose(centre(image("nm_nopos_negative.dcm")), [0, 0, -8]);
  assertClose(image("enh_rwvm.dcm").valueRange(), [1, 2]);
  assertClose(Math.max(...image("disp_metre.nii").valueRange().map(Math.abs)), 1, 1e-6);
  assert.match(withWarnings(() => loadImage(sharedPath("cases/q1_s2.nii")))[1], /11.6 mm/);
  assert.throws(() => image("tiled_slide.dcm"), /tiles/);
  for (
    const [name, size] of Object.entries({
      "ultrasound_region_spacing.dcm": [0.2, 0.2, 1],
      "sc_nominal.dcm": [0.3, 0.2, 1],
      "extra_spacing.mha": [0.5, 0.5, 1],
      "image.vtk": [1, 1, 2],
    })
  ) {
    assertClose(image(name).voxelSize(), size);
  }
  assertClose(centre(image("image.vtk")), [10, 20, 30]);
  assert.equal(image("analyze_preamble.dcm.gz").data.length, 16);
  assert.equal(image("series_beside_damaged_dicomdir").data.length, 48);
  assert.deepEqual(image("time_step_and_mni.nii").dimensionInfo.t, ["0 s", "2.5 s", "5 s"]);
  assert.match(
    withWarnings(() => savedBytes(image("gantry_tilt"), "a.nii"))[1],
    /sheared. Save as .nrrd/,
  );
});

testWithShared("the sample meshes and markers that were misread or refused are right", () => {
  for (
    const name of ["bare_comment.ply", "longer_rows.ply", "unknown_statement.obj", "nan_colour.obj"]
  ) assert.equal(mesh(name).getArea(), 2);
  assert.equal(mesh("one_nan_node.ply", { skipInvalidPoints: true }).getArea(), 2);
  assertClose(mesh("mimics_metres.obj").getBoundingBox()!.min, [1, 10, 100]);
  assertClose(mesh("tetrahedron.vtk").getVolume(), 1 / 6);
  assert.throws(() => markers("unit_in_title.txt"), /unit is ambiguous/);
  assertClose(markers("no_system.fcsv").positions, [10, 20, 30]);
  assertClose(markers("stray_cr.fcsv").positions, [-1, -2, 3, -4, -5, 6]);
  for (const name of ["preview", "no_position"]) {
    assertClose(markers(`${name}.mrk.json`).positions, [1, 2, 3]);
  }
  assert.equal(markers("centreline.vtk").getLength(), 10);
});
