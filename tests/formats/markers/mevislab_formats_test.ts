import assert from "node:assert/strict";
import { readListString, toListString } from "../../../modules/formats/markers/list_string.ts";
import { XMarkerList } from "../../../modules/geometry/markers/marker_list.ts";
import { assertRefused, read, rows } from "./support.ts";

const attributes = (list: XMarkerList) =>
  list.getMarkers().map((m) => [m.pos, m.vec, m.type, m.id, m.name]);

Deno.test("a list string may leave out all but the position", () => {
  assert.deepEqual(
    attributes(read("[(1 2 3),(4 5 6)(0 0 1) 2 #5 :left ear [a], (7, 8, 9) -1\n]")),
    [
      [[1, 2, 3, 0, 0, 0], [0, 0, 0], 0, 6, ""],
      [[4, 5, 6, 0, 0, 0], [0, 0, 1], 2, 5, "left ear [a]"],
      [[7, 8, 9, 0, 0, 0], [0, 0, 0], -1, 7, ""],
    ],
  );
  assert.equal(read('[(1 2 3) :"quoted"]').getMarker(0).name, '"quoted"');
  for (const text of ["", "[]", " [ ] "]) assert.equal(readListString(text).markers.size(), 0);
});

Deno.test("a list string is written in MeVisLab's form", () => {
  const list = XMarkerList.from([[1, 2, 3], {
    pos: [4, 5, 6],
    vec: [0, 0, 1],
    type: 2,
    name: "tip",
  }]);
  assert.equal(toListString(list), "[(1 2 3) #1, (4 5 6)(0 0 1) 2 #2 :tip]");
});

Deno.test("a damaged list string names the marker and the line", () => {
  assertRefused("[(1 2 3),\n(4 5)]", /line 2: Marker 1: A position must be 3 to 6 numbers/);
  assertRefused("[(1,5 2,5 3,5)]", /must be a finite number, got "5 2"/);
  assertRefused("[(1 2 nan)]", /finite/);
  assertRefused("[(1 2 3) 1.5]", /type must be a 32-bit integer/);
  assertRefused("[(1 2 3) #1 (4 5 6)]", /Expected a comma/);
  assertRefused("[(1 2 3) :a, b]", /Marker 1: Expected a position/);
  assertRefused("[(1 2 3), (4 5 6)", /must end with \]/);
});

const item = (content: string) => `<Item Version="0">${content}</Item>`;
const list = (items: string[], name = "XMarkerList", size = items.length) =>
  `<${name} BaseType="XMarkerList">\n<ListSize>${size}</ListSize>\n<ListItems>\n${
    items.join("\n")
  }\n</ListItems></${name}>`;
const file = (content: string) => `<MeVis-XML-Data-v1.0>${content}</MeVis-XML-Data-v1.0>`;

Deno.test("MeVisLab XML gives all attributes, and what is left out is zero", () => {
  const full = "<_BaseItem><id>4</id><name>a &amp; b</name></_BaseItem>" +
    "<pos>1 2 3 4 5 6</pos><vec>7 8 9</vec><type>10</type>";
  assert.deepEqual(attributes(read(file(list([item(full), item("<_BaseItem/>")])))), [
    [[1, 2, 3, 4, 5, 6], [7, 8, 9], 10, 4, "a & b"],
    [[0, 0, 0, 0, 0, 0], [0, 0, 0], 0, 5, ""],
  ]);
  assert.equal(read(file('<XMarkerList BaseType="XMarkerList"/>')).size(), 0);
});

Deno.test("nodeName picks one of several lists", () => {
  const both = file(list([item("<pos>1 1 1</pos>")], "A") + list([item("<pos>2 2 2</pos>")], "B"));
  assert.deepEqual(rows(both, { nodeName: "B" }), [["", 2, 2, 2]]);
  assertRefused(both, /several marker lists.*A \(XMarkerList\), B/);
  assertRefused(both, /no XMarkerList named "C"/, { nodeName: "C" });
});

Deno.test("a long XML list keeps its order, and its faults their lines", () => {
  const items = Array.from({ length: 1500 }, (_, i) => item(`<!-- </Item> --><pos>${i} 0 0</pos>`));
  assert.deepEqual(read(file(list(items))).getMarkers().map(({ x }) => x), items.map((_, i) => i));
  assertRefused(file(list(items.with(1400, item("<pos>1 nan 3</pos>")))), /line 1404: .*finite/);
});

Deno.test("damaged and hostile XML is refused", () => {
  const one = [item("<pos>1 2 3</pos>")];
  assertRefused(
    file(list(one, "XMarkerList", 4e9)),
    /line 2: ListSize is 4000000000, but there are 1/,
  );
  assertRefused(file(list(one)).slice(0, -40), /malformed/);
  assertRefused(file(list([item("<Pos>1 2 3</Pos>")])), /line 4: .*"Pos" but no pos/);
  assertRefused(`<!DOCTYPE a [<!ENTITY b "c">]>${file("")}`, /entities/);
  assertRefused(file(list([item("<a>".repeat(500) + "</a>".repeat(500))])), /nested deeper/);
  assertRefused(file('<LUT BaseType="LUTFunction"/>'), /no XMarkerList.*LUT \(LUTFunction\)/);
  assertRefused("<html><body/></html>", /not MeVisLab's/);
});

Deno.test("items read alike in MeVisLab's own layout and in any other", () => {
  const usual = item(
    '\n<_BaseItem Version="0"><id>4</id><name> a &amp;&#10;b</name></_BaseItem>\n<pos>1 2 3</pos>',
  );
  const other = item("<pos>1 2 3</pos><name><![CDATA[ a &\nb]]></name><id>4</id>");
  for (const each of [usual, other]) {
    assert.deepEqual(attributes(read(file(list([each])))), [
      [[1, 2, 3, 0, 0, 0], [0, 0, 0], 0, 4, " a &\nb"],
    ]);
  }
  assertRefused(file(list([usual, usual.replace("2 3", "2")])), /line 9: A position must be/);
  assertRefused(file(list([usual])).slice(0, -60), /line 3: .*cut short/);
});
