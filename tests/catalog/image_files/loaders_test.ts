import assert from "node:assert/strict";
import { saveImage } from "../../../modules/formats/image/save_image.ts";
import { PagedImage } from "../../../modules/geometry/image/paged_image.ts";
import { dicom, sliceAt } from "../../formats/image/dicom_fixture.ts";
import { inTempFolder } from "../../formats/support.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";
import { OBLIQUE, rig, row } from "../image/support.ts";

Deno.test("ImageLoad follows its file name, or waits for load; close and a failure empty it", () => {
  inTempFolder((folder) => {
    const [a, b] = [`${folder}/a.nii`, `${folder}/b.nrrd`];
    saveImage(row([1]), a);
    saveImage(row([2]), b);
    const { set, get, module, failure } = rig("ImageLoad", { filename: a });
    assert.equal(get("status"), "Loaded 1 × 1 × 1 voxels of type double.");
    set({ autoLoad: false, filename: b });
    assert.equal(get("output0").data[0], 1);
    module.field("load").touch();
    assert.equal(get("output0").data[0], 2);
    module.field("close").touch();
    assert.equal(get("output0"), null);
    set({ autoLoad: true, filename: `${folder}/c.nii` });
    assert.match(failure(), /c\.nii: There is no such file/);
    assert.deepEqual([get("output0"), get("status")], [null, get("statusMessage")]);
  });
});

Deno.test("ImageLoad reads raw voxels, even if they begin like gzip", () => {
  inTempFolder((folder) => {
    const filename = `${folder}/voxels`;
    Deno.writeFileSync(filename, Uint8Array.of(0x1f, 0x8b, 8, 0, 1, 255, 254));
    const { set, get, failure } = rig("ImageLoad", {
      ...{ filename, readRaw: true, rawT: 2, dataTypeRaw: "int16", dataOffset: 3 },
    });
    assert.deepEqual([get("output0").imageExtent()[4], ...get("output0").data], [2, 256, -257]);
    set({ byteOrder: "BigEndian", dataOffset: -1 });
    assert.deepEqual([...get("output0").data], [1, -2]);
    set({ dataOffset: 0 });
    assert.match(captureLog(() => get("status")).join(), /3 bytes follow/);
    set({ rawY: 2 });
    assert.match(failure(), /take 8 bytes, but there are only 7/);
  });
});

Deno.test("every loader takes the options of loadImage", () => {
  inTempFolder((folder) => {
    const slices = [sliceAt(0, 0), sliceAt(1, 1), sliceAt(3, 3), { seriesNumber: 2 }];
    slices.forEach((tags, i) => Deno.writeFileSync(`${folder}/${i}`, dicom(tags)));
    const header =
      "NDims = 1\nDimSize = 1\nOffset = 5\nElementType = MET_CHAR\nElementDataFile = LOCAL\n";
    Deno.writeTextFileSync(`${folder}/a.mha`, `${header}x`);
    const loaders = [
      ["ImageLoad", "filename", "output0"],
      ["LocalImage", "name", "outImage"],
      ["itkImageFileReader", "unresolvedFileName", "output0"],
    ];
    for (const [type, path, output] of loaders) {
      const { set, get, failure } = rig(type, { [path]: folder });
      assert.match(failure(), /2 DICOM series/);
      set({ series: "1", resampleUnevenSlices: true });
      assert.match(captureLog(() => get(output)).join(), /Resampled to 4 slices/);
      set({ [path]: `${folder}/a.mha`, space: "RAS" });
      assertClose(get(output).mapVoxelToWorld([0.5, 0.5, 0.5]), [-5, 0, 0]);
    }
  });
});

Deno.test("LocalImage expands path variables", () => {
  inTempFolder((folder) => {
    saveImage(row([3]), `${folder}/a.nii`);
    Deno.env.set("FIELDBOOK_TEST_SCANS", folder);
    const { get } = rig("LocalImage", { name: "$(FIELDBOOK_TEST_SCANS)/a.nii" });
    assert.deepEqual([get("outImage").data[0], get("trueName")], [3, `${folder}/a.nii`]);
  });
});

Deno.test("itkImageFileReader reports type and dimension, or takes them as requests", () => {
  inTempFolder((folder) => {
    const fileName = `${folder}/a.nrrd`;
    const data = [-3, 1.6, 300, 4, 5, 6];
    saveImage(PagedImage.from({ data, extent: [1, 1, 3, 1, 2], voxelToWorld: OBLIQUE }), fileName);
    const { set, get, module } = rig("itkImageFileReader", { fileName });
    assert.deepEqual([get("fileDataType"), get("fileDimension"), [...get("output0").data]], [
      "double",
      4,
      data,
    ]);
    const { origin, spacing, direction } = get("outputMetaData");
    assertClose([origin, [spacing[0]], direction[1]], [9.25, -18.5, 32.5, 3, 1, 0, 0]);
    set({ autoDetermineDataType: false, fileDataType: "unsigned int8", fileDimension: 3 });
    assert.deepEqual(get("output0").data, Uint8Array.of(0, 2, 255));
    set({ correctSubVoxelShift: false });
    assertClose(get("output0").mapVoxelToWorld([0, 0, 0]), origin);
    module.field("close").touch();
    assert.match(get("info"), /touch .*open/);
    module.field("open").touch();
    assert.match(get("info"), /Loaded 1 × 1 × 3/);
  });
});
