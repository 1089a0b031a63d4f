import assert from "node:assert/strict";
import type { MarkerColumns } from "../../../modules/geometry/markers/columns.ts";
import { XMarkerList } from "../../../modules/geometry/markers/marker_list.ts";
import { seededRandom } from "../../support/random.ts";

Deno.test("XMarkerList.from takes triples, flat arrays, records and other lists", () => {
  const expected = XMarkerList.from([{ pos: [1, 2, 3] }, { pos: [4, 5, 6, 0] }]).getMarkers();
  assert.deepEqual(expected[1], {
    pos: [4, 5, 6, 0, 0, 0],
    vec: [0, 0, 0],
    type: 0,
    name: "",
    id: 2,
    x: 4,
    y: 5,
    z: 6,
  });
  const flat = Float32Array.of(1, 2, 3, 4, 5, 6);
  for (
    const points of [[[1, 2, 3], [4, 5, 6]], flat, flat.values(), expected, XMarkerList.from(flat)]
  ) {
    assert.deepEqual(XMarkerList.from(points).getMarkers(), expected);
  }
  assert.deepEqual([XMarkerList.from([]).size(), XMarkerList.from([]).getBoundingBox()], [0, null]);
});

Deno.test("wanted ids are kept, and missing or taken ones are chosen freely", () => {
  const ids = (
    ...wanted: (number | undefined)[]
  ) => [...XMarkerList.from(wanted.map((id) => ({ pos: [0, 0, 0], id }))).columns.ids];
  assert.deepEqual(ids(undefined, 1, 5, 1), [6, 1, 5, 7]);
  assert.deepEqual(ids(2 ** 31 - 1, undefined), [1, 2]);
});

Deno.test("a wrong marker is refused, and changes nothing", () => {
  assert.throws(() => XMarkerList.from([[1, 2, 3], [1, NaN, 3]]), /points\[1\] must be 3 finite/);
  assert.throws(() => XMarkerList.from([[1, 2]]), /position of marker 0/);
  assert.throws(() => XMarkerList.from([null] as never), /record for marker 0, got null/);
  assert.throws(() => XMarkerList.from([{ poss: [1, 2, 3] }] as never), /Did you mean/);
  const list = XMarkerList.from([[1, 2, 3]]);
  assert.throws(() => list.add([0, 0, 0], [0, 0, 0], 1.5), /32-bit integer/);
  assert.throws(() => list.setMarker(0, { x: 5 } as never), /pos: \[x, y, z\]/);
  assert.throws(() => list.remove(1), /no marker 1/);
  assert.deepEqual([list.size(), list.revision], [1, 0]);
});

Deno.test("setMarker keeps what it is not given", () => {
  const list = XMarkerList.from([{ pos: [1, 2, 3, 4, 5, 6], type: 7, name: "a", id: 9 }]);
  list.setMarker(0, { pos: [0, 0, 0], name: undefined });
  const { pos, type, name, id } = list.getMarker(0);
  assert.deepEqual([pos, type, name, id], [[0, 0, 0, 4, 5, 6], 7, "a", 9]);
});

Deno.test("edits agree with a plain array, and never show in columns handed out before", () => {
  const random = seededRandom(3);
  const below = (count: number) => Math.floor(random() * count);
  const list = new XMarkerList();
  const model: { x: number; name: string; id: number }[] = [];
  const lent: [MarkerColumns, MarkerColumns][] = [];
  for (let step = 0, id = 1; step < 400; step++) {
    const [action, at, name] = [
      below(model.length ? 5 : 2),
      below(model.length),
      below(2) ? `n${step}` : "",
    ];
    if (action < 2) {
      const place = action ? at : model.length;
      list.insert(place, { pos: [step, 0, 0], name });
      model.splice(place, 0, { x: step, name, id: id++ });
    } else if (action === 2) {
      list.remove(at);
      model.splice(at, 1);
    } else if (action === 3) {
      list.setMarker(at, { pos: [step, 0, 0], name });
      Object.assign(model[at], { x: step, name });
    } else lent.push([list.columns, structuredClone(list.columns)]);
    assert.deepEqual(list.getMarkers().map(({ x, name, id }) => ({ x, name, id })), model);
  }
  for (const [columns, copy] of lent) assert.deepEqual(columns, copy);
});

Deno.test("appending between reads reuses the arrays, and a copy stays apart", () => {
  const list = new XMarkerList();
  const buffers = new Set();
  for (let i = 0; i < 1000; i++) {
    list.add([i, 0, 0]);
    buffers.add(list.positions.buffer);
  }
  assert(buffers.size <= 11);
  const copy = XMarkerList.from(list);
  copy.add([-1, 0, 0]);
  list.add([-2, 0, 0]);
  list.setMarker(0, { pos: [-3, 0, 0] });
  assert.deepEqual([copy.getMarker(1000).x, copy.getMarker(0).x], [-1, 0]);
});

Deno.test("setMarker refuses a changed x that it would lose", () => {
  const list = XMarkerList.from([[1, 2, 3]]), marker = list.getMarker(0);
  const moved = { ...marker, x: 5 };
  assert.throws(() => list.setMarker(0, moved), /takes a position as pos/);
  list.setMarker(0, { ...marker, pos: [5, 2, 3] });
  assert.equal(list.getMarker(0).x, 5);
});
