import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { assertRefused, read, rows } from "./support.ts";

const CLEAN = "name,x,y,z\nNäsion,1.5,-2.25,30\nleft ear,4,5.5,-6\n";
const EXPECTED = [["Näsion", 1.5, -2.25, 30], ["left ear", 4, 5.5, -6]];
const BODY = CLEAN.slice(CLEAN.indexOf("\n") + 1);
const GERMAN = CLEAN.replaceAll(",", ";").replaceAll(".", ",");

const SAME_TABLE: Record<string, string | Uint8Array> = {
  "byte-order mark": `\ufeff${CLEAN}`,
  "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
  "big-endian UTF-16 without a mark": Buffer.from(CLEAN, "utf16le").swap16(),
  "Windows-1252": Buffer.from(CLEAN, "latin1"),
  "CRLF": CLEAN.replaceAll("\n", "\r\n"),
  "CR": CLEAN.replaceAll("\n", "\r"),
  "no final line end": CLEAN.trimEnd(),
  "semicolons and decimal commas": GERMAN,
  "semicolons and decimal points": CLEAN.replaceAll(",", ";"),
  "bars": CLEAN.replaceAll(",", "|"),
  "tabs and decimal commas": GERMAN.replaceAll(";", "\t"),
  "quoted decimal commas": GERMAN.replace(/[^;\n]+/g, '"$&"').replaceAll(";", ","),
  "Excel's separator line": `sep=;\n${GERMAN}`,
  "spaces": '# name x y z\nNäsion  1.5 -2.25\t30\n  "left ear" 4 5.5 -6  \n',
  "padding": CLEAN.replaceAll(",", " , ").replace("left ear", '"left ear"'),
  "a title": `Landmarks of study 7, visit 2\n\n${CLEAN}`,
  "a title that names the axes": `Coordinates, x, y, z\n${GERMAN}`,
  "a padded title and no header": `My landmarks,,,\n${BODY}`,
  "no header": BODY,
  "no header, semicolons": GERMAN.slice(GERMAN.indexOf("\n") + 1),
  "empty rows": CLEAN.replaceAll("\n", "\n\n,,,\n \n"),
  "an empty first column": CLEAN.replace(/^(?=.)/gm, ","),
  "comments": `# exported\n${CLEAN}# checked, twice\n`,
  "a repeated header": CLEAN.replace("left", "name,x,y,z\nleft"),
  "other order and case": "Z,LABEL,y,X\n30,Näsion,-2.25,1.5\n-6,left ear,5.5,4\n",
  "units in the header": `Name,X (mm),Y [mm],z_mm\n${BODY}`,
  "wordy titles": `Landmark name,Position X in mm,y-coordinate,centerZ\n${BODY}`,
  "centimetres": "name,x (cm),y (cm),z (cm)\nNäsion,0.15,-0.225,3\nleft ear,0.4,0.55,-0.6\n",
  "a row of units": "name,x,y,z\n,[µm],[µm],[µm]\nNäsion,1500,-2250,3e4\nleft ear,4e3,5500,-6e3\n",
  "a typographic minus": CLEAN.replaceAll("-", "\u2212"),
  "r, a, s": "label,r,a,s\nNäsion,-1.5,2.25,30\nleft ear,-4,-5.5,-6\n",
  "RAS in the titles": "id,x_ras,y_ras,z_ras\nNäsion,-1.5,2.25,30\nleft ear,-4,-5.5,-6\n",
  "RAS in a comment": "# space: RAS\nNäsion,-1.5,2.25,30\nleft ear,-4,-5.5,-6\n",
  "a type column of words": "name,type,x,y,z\nNäsion,bone,1.5,-2.25,30\nleft ear,skin,4,5.5,-6\n",
  "R's write.csv": '"","x","y","z"\n"Näsion",1.5,-2.25,30\n"left ear",4,5.5,-6\n',
  "R's write.table": '"x" "y" "z"\n"Näsion" 1.5 -2.25 30\n"left ear" 4 5.5 -6\n',
  "R's write.table without quotes": `x,y,z\n${BODY}`,
  "R's write.table with numbered rows":
    '"name" "x" "y" "z" "type"\n"1" "Näsion" 1.5 -2.25 30 NA\n"2" "left ear" 4 5.5 -6 0\n',
  "a point that was never placed":
    "label,l,p,s,defined\nNäsion,1.5,-2.25,30,1\nchin,,,,0\nleft ear,4,5.5,-6,1\n",
};

Deno.test("a table reads the same however it was saved", () => {
  assert.deepEqual(rows(CLEAN), EXPECTED);
  for (const [how, content] of Object.entries(SAME_TABLE)) {
    assert.deepEqual([how, rows(content)], [how, EXPECTED]);
  }
});

Deno.test("an ambiguous or damaged table is refused with line and cause", () => {
  const cases: [string, RegExp][] = [
    ["1,10,20,30\n2,11,21,31\n", /line 1: .*4 columns of numbers.*option/],
    ["x,y,z\n1,5,2,5,3,5\n", /line 2: .*6 cells for 3 columns/],
    ["x\ty\tz\n1,234\t5\t6\n", /line 2: "1,234" is ambiguous/],
    ["x;y;z\n1.234;5;6\n", /line 2: "1.234" is ambiguous/],
    ["x;y;z\n1.25;5;6\n1,5;2;3\n", /line 3: .*decimal comma.*line 2/],
    ["lat,lon,height\n1,2,3\n", /line 1: .*does not say which columns/],
    ["id,x,y\n1,2,3\n", /line 1: .*does not say which columns/],
    ["x,y,z,X\n1,2,3,4\n", /line 1: .*both mean x/],
    ["x (px),y (px),z (px)\n1,2,3\n", /line 1: .*no known unit/],
    ["x (cm),y,z\n1,2,3\n", /line 1: The unit of "y" is ambiguous/],
    ["x,y,z,vx,vy\n1,2,3,4,5\n", /line 1: .*vx, vy and vz/],
    [`Landmarks (RAS)\n${CLEAN}`, /line 1: The space is ambiguous/],
    [`Landmarks in cm\n${CLEAN}`, /line 1: The unit is ambiguous/],
    ["1,2,3\nx,y,z\n4,5,6\n", /line 1: .*above the header/],
    ["1,2,oops\n4,5,6\n", /line 1: z must be a finite number, got "oops"/],
    ["#DIV/0!,2,3\n4,5,6\n", /line 1: x .*#DIV/],
    ["x,y,z\n1,NaN,3\n", /line 2: y must be a finite number/],
    ["x,y,z\n1,,3\n", /line 2: y .*empty cell/],
    ["x,y,z\n1,2,3\n#DIV/0!,2,3\n", /line 3: x .*#DIV/],
    ["x,y,z\n1,2,3\n#N/A,#N/A,#N/A\n", /line 3: x .*#N\/A/],
    ["x,y,z\n1,2,3\n4,5", /line 3: .*only 2 of 3/],
    ["x,y,z,score\n1,2,3,9\n4,5,9\n", /line 3: .*only 3 of 4/],
    ["x,y,z,type\n1,2,3,1.5\n", /line 2: type must be a 32-bit integer/],
    ['name,x,y,z\n"a\nb",1,2,3\n"open,1,2,3\n', /line 4: A quotation mark is never closed/],
    [`${CLEAN}#chin,1,2,3\n`, /line 4: "#chin" is ambiguous/],
    [`${CLEAN}Total,5.5,3.25,24\n`, /line 4: The row "Total" is ambiguous/],
    [`${CLEAN}Mean,2.75,1.63,12\n`, /line 4: The row "Mean" is ambiguous/],
    [`x,y,z\n1,2,3${",1".repeat(10_000)}\n`, /line 2: .*limit of 10000/],
    ["Dear reader,\nhello\n", /no table of points/],
    [" \n", /empty/],
    ["PK\x03\x04", /workbook/],
    ["1,2,3\n4,5,6\n7,8,9\0", /byte 17: .*binary/],
  ];
  for (const [content, message] of cases) assertRefused(content, message);
});

Deno.test("options settle what a table leaves open", () => {
  const [marker] = read("7,10,20,30,9\n", { columns: ["id", "x", "y", "z", ""] });
  assert.deepEqual([marker.id, marker.x, marker.z], [7, 10, 30]);
  assert.deepEqual(rows("lat,lon,h\n1,2,3\n", { columns: ["y", "x", "z"] }), [["", 2, 1, 3]]);
  assert.deepEqual(rows("x\ty\tz\n1,234\t5\t6", { decimal: "," }), [["", 1.234, 5, 6]]);
  assert.deepEqual(rows("x\ty\tz\n1,234\t5\t6", { decimal: "." }), [["", 1234, 5, 6]]);
  assert.deepEqual(rows("x;y;z\n1.234,5;1 000,5;6"), [["", 1234.5, 1000.5, 6]]);
  assert.deepEqual(rows("Points (RAS)\n1,2,3", { space: "RAS" }), [["", -1, -2, 3]]);
  assert.deepEqual(rows("l,p,s\n1,2,3", { space: "RAS" }), [["", 1, 2, 3]], "a declaration wins");
  assertRefused("1,2,3", /must include x, y and z/, { columns: ["x", "y"] });
});

Deno.test("a code page other than Windows-1252 must be stated", () => {
  const cyrillic = Buffer.from("\xcd\xee\xf1,1,2,3\n", "latin1");
  assertRefused(cyrillic, /line 1: The encoding is ambiguous/);
  assert.deepEqual(rows(cyrillic, { encoding: "windows-1251" }), [["Нос", 1, 2, 3]]);
  assertRefused(cyrillic, /"martian" is unknown/, { encoding: "martian" });
  assertRefused(Buffer.from("N\xc3\xa4sion \xeb,1,2,3\n", "latin1"), /encoding is ambiguous/);
  assert.equal(
    read(Buffer.from("Gr\xf6\xdfe \x96 \x80,1,2,3", "latin1")).getMarker(0).name,
    "Größe – €",
  );
});

Deno.test("a table gives vectors, types, ids and time points, and RAS turns vectors too", () => {
  const [first, second] = read(
    "r,a,s,vec_x,vec_y,vec_z,type,id,t\n1,2,3,4,5,6,7,8,9\n1,2,3,,,,0,8,0",
  );
  assert.deepEqual([first.pos, first.vec, first.type, first.id], [
    [-1, -2, 3, 0, 9, 0],
    [-4, -5, 6],
    7,
    8,
  ]);
  assert.deepEqual([second.vec, second.id], [[0, 0, 0], 9]);
});

Deno.test("a row that starts with # is a comment unless it can only be a marker", () => {
  assert.deepEqual(rows("x,y,z\n#1,2,3\n4,5,6"), [["", 4, 5, 6]]);
  assert.deepEqual(rows("x y z\n# 1 2 3\n4 5 6"), [["", 4, 5, 6]]);
  assert.deepEqual(rows('name,x,y,z\n#1,1,2,3\n"#a",4,5,6'), [["#1", 1, 2, 3], ["#a", 4, 5, 6]]);
  assert.equal(read("x,y,z\n").size(), 0);
});

Deno.test("a first marker named #1 is no title, with or without a header", () => {
  assert.deepEqual(rows("#1,1,2,3\nB,4,5,6"), [["#1", 1, 2, 3], ["B", 4, 5, 6]]);
});

Deno.test("a vector shares the unit of the position, and a direction has none", () => {
  const vector = (titles: string) => read(`x_m,y_m,z_m,${titles}\n1,2,3,0,0,1`).getMarker(0).vec;
  assert.deepEqual([vector("vx,vy,vz"), vector("nx,ny,nz")], [[0, 0, 1000], [0, 0, 1]]);
});
