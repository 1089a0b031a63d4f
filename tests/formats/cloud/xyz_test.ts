import assert from "node:assert/strict";
import { cloudFrom, fuzzGeometry } from "../mesh/support.ts";

const from = (text: string) => cloudFrom("a.xyz", text);

Deno.test("XYZ gives the same points however people save it", () => {
  const files = [
    "1.5 -2 3\n4 5.25 6000",
    "\ufeff  1.5\t-2 3 \r\n\r\n+4\t5.25\t6e3\r\n",
    "1.5,-2,3\n,,\n4,5.25,6000,\n",
    '"1.5", "-2", "3"\n"4", "5.25", "6000"',
    '"1,5","-2","3"\n"4","5,25","6000"',
    "1,5;−2;3\r4;5,25;6000",
    "1,5 -2 3\n4 5,25 6000",
    "Scan of 3 May 2024\n\n# made by hand\n1.5 -2 3 // first\n4 5.25 6000",
    "2\n1.5 -2 3\n4 5.25 6000",
    "//X Y Z\n2\n1.5 -2 3\n4 5.25 6000",
    'sep=;\nName;Z (mm);x [mm];Pos Y\nleft ear;3;1,5;-2\n"a;b";6000;4;5,25',
    "name,x,y,z\n,1.5,-2,3\nb #2,4,5.25,6000",
    "x,y,z,note\n1.5,-2,3,fine\n4,5.25,6000,",
    "X (m) Y (m) Z (m)\n0.0015 -0.002 0.003\n0.004 0.00525 6",
    ",x,y,z\n0,1.5,-2,3\n1,4,5.25,6000",
    "id\tx\ty\tz\n#1 a\t1.5\t-2\t3\n\t4\t5.25\t6000",
    "x,y,z\ncm,cm,cm\n0.15,-0.2,0.3\n#9,9,9\n0.4,0.525,600",
    'x,y,z,note\n1.5,-2,3,"two\nlines"\n4,5.25,6000,""""',
    "R,A,S\n-1.5,2,3\n-4,-5.25,6000",
    "# SPACE=RAS\n-1.5 2 3\n-4 -5.25 6000",
  ];
  for (const file of files) {
    assert.deepEqual([...from(file).positions], [1.5, -2, 3, 4, 5.25, 6000], file);
  }
});

Deno.test("further XYZ columns are told apart by their header, or else by their values", () => {
  const parts = (text: string) => {
    const { normals, colors, intensity } = from(text);
    return [normals, colors, intensity].map((values) => values && [...values]);
  };
  assert.deepEqual(parts("1 2 3 0.5"), [null, null, [0.5]]);
  assert.deepEqual(parts("1 2 3 0 0.6 0.8"), [[0, 0.6, 0.8], null, null]);
  assert.deepEqual(parts("1 2 3 1 0.2 1"), [null, [255, 51, 255, 255], null]);
  assert.deepEqual(parts("1 2 3 -900 10 20 30"), [null, [10, 20, 30, 255], [-900]]);
  assert.deepEqual(parts("1 2 3 10 20 30 0 0 1"), [[0, 0, 1], [10, 20, 30, 255], null]);
  assert.deepEqual(parts("//X Y Z Rf Gf Bf\n1 2 3 1 0.2 1"), [null, [255, 51, 255, 255], null]);
  assert.deepEqual(parts("x,y,z,intensity\n1,2,3,NA\n1,2,3,4"), [null, null, [NaN, 4]]);
  assert.deepEqual(
    parts("Normals:0,Normals:1,Normals:2,Points:0,Points:1,Points:2\n0,1,0,1,2,3"),
    [[0, 1, 0], null, null],
  );
  assert.deepEqual(parts("x y z B G R Intensity Nx Ny Nz\n1 2 3 10 20 30 7 1 0 0"), [[1, 0, 0], [
    30,
    20,
    10,
    255,
  ], [7]]);
});

Deno.test("an XYZ file that is damaged or ambiguous is refused with its line", () => {
  const faults = {
    "1 2 3\n4 5\n": /line 2: .*only 2 of 3 cells/,
    "1 2 3\n4 5 6\n7 8 9 1\n": /line 3: The row has 4 cells for 3 columns/,
    "1 2 3\n4 x 6\n": /line 2: y must be a finite number, got "x"/,
    "1,2,3,4\n5,,7,8\n": /line 2: .*empty/,
    "l.5 2 3\n4 5 6\n": /line 1: x .*"l.5"/,
    "x,y,z\n1,5,2,5,3,5\n": /line 2: The row has 6 cells for 3 columns/,
    "1 9 9 9\n2 8 8 8\n3 7 7 7\n": /first number may be that of the row/,
    "101,9.5,9.5,9\n102,8,8,8\n": /first number may be that of the row/,
    "Point 4 9 9 9\nPoint 7 8 8 8\n": /first number may be that of the row/,
    "x (px),y (px),z (px)\n1,2,3": /line 1: .*no known unit/,
    "x,y,z\n#N/A,2,3\n4,5,6": /line 2: x .*"#N\/A"/,
    "1;2;3\n#WERT!;5;6": /line 2: x must be/,
    "id,east,north,up\n7,1,2,3": /line 1: The header .* does not say/,
    "# Markups fiducial file\n0,1,2,3,0,0,0,1,1,1,0,F,,": /Read it with loadMarkers/,
  };
  for (const [text, message] of Object.entries(faults)) {
    assert.throws(() => from(text), message, text);
  }
});

Deno.test("mutated XYZ files are read soundly or refused", () => {
  fuzzGeometry(
    'Scan\nname;x (cm);y (cm);z (cm);r;g;b\n"a";1,5;2;3;4;5;6\nb;4;5;6;7;8;9\n',
    ".xyz",
    true,
  );
  fuzzGeometry("2\n1.5 2 3 9 0 0 1\n4 5 6 9 1 0 0\n", ".xyz", true);
});
