import assert from "node:assert/strict";
import type { LoadPointsOptions } from "../../../modules/formats/table/point_table.ts";
import { read } from "../markers/support.ts";
import { cloudFrom } from "../mesh/support.ts";

const READERS = [
  (text: string, options?: LoadPointsOptions) => [...read(text, options).positions],
  (text: string, options?: LoadPointsOptions) => [...cloudFrom("a.csv", text, options).positions],
];

Deno.test("markers and clouds take the same points from a table", () => {
  const cases: [string, LoadPointsOptions?][] = [
    ['"x","y","z","note"\n"1",1.5,-2,1234,\n'],
    ["# z y x\n1234,-2,1.5\n"],
    ["# order: z y x\n1234 -2 1.5\n"],
    ["// X Y Z\n1.5 -2 1234\n"],
    ["% x y z\n1.5 -2 1234\n"],
    ["x (mm) y (mm) z (mm)\n1.5 -2 1234\n"],
    ["Scan of 3 May 2024\n1.5 -2 1234\n"],
    ['# a 12" ruler, "unclosed\n1.5,-2,1234\n'],
    ["point\n1\n1.5 -2 1234\n"],
    ["x;y;z\n1,5;-2;1 234\n"],
    ["x;y;z\n1.5;-2;1'234\n"],
    ["# space: RAS\n-1.5,2,1234\n"],
    ["x,y,z\n# CoordinateSystem = RAS\n-1.5,2,1234\n"],
    ["x,y,z,space\n-1.5,2,1234,RAS\n", { space: "RAS" }],
    ["x\ty\tz\n1.5\t-2\t1,234\n", { decimal: "." }],
    ["7,-2,1.5,1234\n", { columns: ["", "y", "x", "z"] }],
  ];
  for (const [text, options] of cases) {
    for (const points of READERS) assert.deepEqual(points(text, options), [1.5, -2, 1234], text);
  }
});

Deno.test("markers and clouds refuse the same ambiguous tables", () => {
  const cases = {
    "0,1,2\n1.5,2.0,3.5\n": /line 1: .*may number the columns/,
    "index\n1\n10 20 30\n": /line 1: The unit is ambiguous.*index/,
    "Voxel coordinates\nx,y,z\n1,2,3\n": /line 1: The unit is ambiguous/,
    "Scan in cm\nx,y,z\n1,2,3\n": /line 1: The unit is ambiguous/,
    "x,y,z,unit\n1,2,3,cm\n": /line 2: The unit is ambiguous/,
    "x,y,z,space\n1,2,3,RAS\n": /line 2: The space is ambiguous/,
    "MNI152 peaks\nx,y,z\n1,2,3\n": /line 1: The space is ambiguous/,
    "3\n1 2 3\n4 5 6\n": /line 1: This line counts 3 points, but 2 follow/,
    "1,2,3\n4,5,6\n7,5,8,9\n": /line 3: The row has 4 cells for 3 columns/,
    "L,A,S\n1,2,3\n": /line 1: .*does not say which columns/,
    "x\ty\tz\n1,234\t5\t6\n": /line 2: "1,234" is ambiguous/,
    "x;y;z\n1.25;1.5;3\n1,234;2;3": /line 3: .*decimal comma/,
    "x,y,z,name\n1,2,3,a\n4,5,6,b\n5,7,9,Total\n": /line 4: The row "Total" is ambiguous/,
  };
  for (const [text, message] of Object.entries(cases)) {
    for (const points of READERS) assert.throws(() => points(text), message, text);
  }
});
