import assert from "node:assert/strict";
import { WEM } from "../../../modules/geometry/wem/wem.ts";
import { assertClose } from "../../support/assert.ts";
import { meshFrom, richMesh, savedBytes, withWarnings } from "./support.ts";

const ply = (extra: string, rows: string, nodes = 3, faces = 1) =>
  `ply\nformat ascii 1.0\n${extra}element vertex ${nodes}\nproperty float x\nproperty float y\nproperty float z
element face ${faces}\nproperty list uchar int vertex_indices\nend_header\n${rows}`;
const NODES = "0 0 0\n3 0 0\n0 4 0\n", OBJ = "v 0 0 0\nv 3 0 0\nv 0 4 0\nf 1 2 3\n";

Deno.test("a harmless extra in a mesh gets one warning", () => {
  for (
    const [name, text, note] of [
      ["a.ply", ply("Created with care\n", `${NODES}3 0 1 2`), /"Created with care" for comments/],
      ["a.ply", ply("", `${NODES}3 0 1 2 2 0.5 0.5`), /end of 1 row that is too long/],
      ["a.obj", `! exported 2020\n${OBJ}ka red`, /such as "!", passed over: 2/],
      ["a.obj", OBJ.replace("3 0 0", "3 0 0 nan nan nan"), /Colours that are no numbers/],
    ] as const
  ) {
    const [wem, warning] = withWarnings(() => meshFrom(name, text));
    assert.equal(wem.getArea(), 6);
    assert.match(warning, note);
    assert(!warning.includes("\n"));
  }
});

Deno.test("what may be a damaged vertex or declaration is still refused", () => {
  for (const line of ["vv 1 2 3", "v1 2 3", "1 2 3", "7"]) {
    assert.throws(() => meshFrom("a.obj", `${line}\n${OBJ}`), /Unknown statement/);
  }
  for (const line of ["elemnt edge 0", "prop float w", "1 2 3"]) {
    assert.throws(
      () => meshFrom("a.ply", ply(`${line}\n`, `${NODES}3 0 1 2`)),
      /Expected "element"/,
    );
  }
  assert.throws(
    () => meshFrom("a.ply", ply("", `${NODES}1 1 1\n3 0 1 2`)),
    /more data than the header/,
  );
});

Deno.test("a node that is not finite is left out by the option that the refusal names", () => {
  const corners = (last: string) =>
    `facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 3 0 0\nvertex ${last}\nendloop\nendfacet\n`;
  for (
    const [name, text] of [
      ["a.ply", ply("", `${NODES}nan 0 0\n3 0 1 2\n3 1 3 2`, 4, 2)],
      ["a.obj", `${OBJ}v inf 0 0\nf 2 4 3`],
      ["a.off", `OFF\n4 2 0\n${NODES}0 nan 0\n3 0 1 2\n3 1 3 2`],
      ["a.stl", `solid\n${corners("nan 0 0")}${corners("0 4 0")}endsolid`],
      [
        "a.vtk",
        `# vtk DataFile Version 3.0\nt\nASCII\nDATASET POLYDATA\nPOINTS 4 float\n${NODES}nan 0 0\nPOLYGONS 2 8\n3 0 1 2 3 1 3 2`,
      ],
    ]
  ) {
    assert.throws(() => meshFrom(name, text), /Set "skipInvalidPoints"/);
    const [wem, warning] = withWarnings(() => meshFrom(name, text, { skipInvalidPoints: true }));
    assert.deepEqual([wem.getArea(), wem.getNumNodes()], [6, 3]);
    assert.match(warning, /and 1 of 2 faces/);
  }
});

Deno.test("an OBJ file is scaled by the unit that its comment declares", () => {
  const withUnit = (unit: string) => meshFrom("a.obj", `# lengths, where 1 unit = ${unit}\n${OBJ}`);
  assertClose([withUnit("1000.000000 mm").getArea(), withUnit(" 1\u00a0cm").getArea()], [6e6, 600]);
  assert.throws(() => withUnit("2 ells"), /no known length/);
});

Deno.test("one warning names what a mesh format does not keep", () => {
  const lost = (name: string, wem = richMesh()) => withWarnings(() => savedBytes(wem, name))[1];
  assert.match(
    lost("a.stl"),
    /^[^\n]*keep the division into patches, the colours and the value lists .*"Face Area". Save as .vtp[^\n]*$/,
  );
  assert.match(lost("a.gii"), /the division into patches and the value list "Face Area"/);
  assert.match(lost("a.glb"), /the value lists "Größe.*", "Face Area"/);
  assert.deepEqual([lost("a.vtp"), lost("a.ply"), lost("a.stl", meshFrom("a.obj", OBJ))], [
    "",
    "",
    "",
  ]);
});

Deno.test("VTP and PLY keep the colour of each patch", () => {
  const colors = [[1, 0.5, 0.3], [0, 0.1, 1]];
  const wem = WEM.from(
    colors.map((color) => ({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], faces: [0, 1, 2], color })),
  );
  for (const name of ["a.vtp", "a.ply"]) {
    const { patches } = meshFrom(name, savedBytes(wem, name));
    assert.deepEqual(
      patches.map((patch) => [patch.color, patch.colors]),
      colors.map((color) => [color, null]),
    );
  }
});
