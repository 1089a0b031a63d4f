import assert from "node:assert/strict";
import { encode } from "fast-png";
import { readImage } from "../../../modules/formats/image/load_image.ts";
import { voxelMatrix } from "../../../modules/geometry/image/world_matrix.ts";
import { assertClose } from "../../support/assert.ts";
import { fuzz } from "../../support/fuzz.ts";
import { withPythonModule } from "../support.ts";
import { assertRefused, centre, concat, read, readFiles } from "./support.ts";

Deno.test("TIFF, PNG, MGZ and VTK images by other tools are read, and refused once cut short", () =>
  withPythonModule(new URL("volumes.py", import.meta.url), "write", (folder, answers) => {
    for (const { path, extent, data, centres } of answers) {
      const { image, notes } = readImage(path), bytes = Deno.readFileSync(path);
      assert.deepEqual(image.imageExtent(), extent, path);
      assertClose(image.data, data, 0, path);
      if (centres) assertClose(voxelMatrix(image, true), centres, 1e-5, path);
      assert.match(notes.join(), centres ? /^$/ : /no spacing along x, y.*Set "spacing"/, path);
      if (/palette/.test(path)) assertClose(image.labels.get(1)!.color!, [1, 0, 0.2], 0.004);
      assert.throws(
        () => read(bytes.subarray(0, bytes.length >> 1)),
        { name: "FormatError" },
        path,
      );
    }
    for (
      const name of [
        "rgb.tif",
        "i2_2.tif",
        "imagej.tif",
        "a.ome.tif",
        "rgb.png",
        "b.mgh",
        "2.vti",
        "rgb.vtk",
      ]
    ) {
      fuzz(
        Deno.readFileSync(`${folder}/${name}`),
        (bytes) => assert(read(bytes).data.length < 1e7),
        { runs: 100 },
      );
    }
  }));

const slice = (value: number, width = 2) =>
  encode({ width, height: 1, channels: 1, data: new Uint8Array(width).fill(value) });
const slices = (...numbers: number[]) =>
  Object.fromEntries(numbers.map((n) => [`scan_${n}.png`, slice(n)]));

Deno.test("a folder of pictures is stacked in natural order, by the option spacing", () => {
  const files = { ...slices(10, 8, 9), "preview.png": slice(0, 5), "notes.txt": "x" };
  const { image, notes } = readFiles(files, { entry: "", spacing: [0.5, 2, 3] });
  assert.deepEqual([...image.data], [8, 8, 9, 9, 10, 10]);
  assertClose(centre(image, 1, 0, 2), [0.5, 0, 6]);
  assert.deepEqual(notes, ["Pictures of other names, such as preview.png, left out: 1."]);
  const refused = (files: Record<string, Uint8Array>, message: RegExp) =>
    assertRefused(() => readFiles(files, { entry: "" }), message);
  refused(slices(1, 2, 4), /missing between scan_2.png and scan_4.png/);
  refused({ ...slices(1, 2), "mask_1.png": slice(1), "mask_2.png": slice(1) }, /several names/);
  refused({ ...slices(1), "scan_2.png": slice(2, 3) }, /scan_2.png: This slice has 3 × 1/);
  assert.throws(() => read(slice(1), { spacing: [1, 0, 1] }), /three lengths above 0/);
});

Deno.test("a TIFF that claims a huge page, or whose pages form a ring, is refused", () => {
  const page = (width: number, next: number) =>
    concat(
      "II*\0",
      Uint32Array.of(8),
      Uint16Array.of(3),
      ...[[256, width], [257, 1], [273, 0]].map(([tag, value]) =>
        Uint32Array.of(tag + 4 * 65536, 1, value)
      ),
      Uint32Array.of(next),
    );
  assertRefused(() => read(page(2e9, 0)), /cut short/);
  assertRefused(() => read(page(1, 8)), /form a ring/);
});

Deno.test("a legacy VTK image as text has its values on its points or between them", () => {
  const vtk = (data: string) =>
    `# vtk DataFile Version 3.0\nSPACE=RAS\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 3 2 1\nSPACING 1 1 2\nORIGIN 10 20 30\n${data}`;
  const points = read(vtk("POINT_DATA 6\nSCALARS s short\nLOOKUP_TABLE default\n0 1 2 3 4 -5"));
  assert.deepEqual([points.data, centre(points)], [Int16Array.of(0, 1, 2, 3, 4, -5), [
    -10,
    -20,
    30,
  ]]);
  const cells = read(vtk("CELL_DATA 2\nCOLOR_SCALARS s 1\n0.2 1"));
  assert.deepEqual([cells.data, centre(cells)], [Uint8Array.of(51, 255), [-10.5, -20.5, 30]]);
  assertRefused(() => read(vtk("POINT_DATA 2\nSCALARS s short\n0 1")), /does not fit 3 × 2 × 1/);
  assertRefused(() => read(vtk(""), { spacing: [1, 1, 1] }), /"spacing" is for TIFF and PNG/);
});
