import assert from "node:assert/strict";
import * as fc from "fast-check";
import { captureLog } from "../support/log.ts";
import { Boxed, build, Strict, Sum, Values } from "./support.ts";

Deno.test("fields read and write MeVisLab's text forms", () => {
  const { V } = build({ V: Values });
  const forms: [string, string, string, unknown][] = [
    ["flag", "Bool", "TRUE", true],
    ["count", "Integer", "7", 7],
    ["single", "Float", "3.4028235e+38", 3.4028235e38],
    ["real", "Double", "-inf", -Infinity],
    ["text", "String", " a b ", " a b "],
    ["mode", "Enum", "Center node", "Center node"],
    ["pair", "Vector2", "1 2", [1, 2]],
    ["point", "Vector3", "1 -2 0.5", [1, -2, 0.5]],
    ["quad", "Vector4", "1 2 3 4", [1, 2, 3, 4]],
    ["color", "Color", "1 0.5 0", [1, 0.5, 0]],
    ["plane", "Plane", "0 0 1 63.5", [0, 0, 1, 63.5]],
    ["turn", "Rotation", "1 0 0 4", [1, 0, 0, 4]],
    ["matrix", "Matrix", "1 2 3 4, 5 6 7 8, 9 10 11 12, 0 0 0 1", [
      [1, 2, 3, 4],
      [5, 6, 7, 8],
      [9, 10, 11, 12],
      [0, 0, 0, 1],
    ]],
  ];
  for (const [name, type, text, value] of forms) {
    V.field(name).setStringValue(text);
    assert.deepEqual([V.field(name).value, V.field(name).stringValue()], [value, text]);
    assert.equal(V.field(name).getType(), type);
  }
});

Deno.test("any finite vector survives its text form", async () => {
  const point = build({ V: Values }).V.field("point");
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0);
  await fc.assert(
    fc.property(fc.tuple(number, number, number), (vector) => {
      point.value = vector;
      const text = point.stringValue();
      point.value = [7, 7, 7];
      point.setStringValue(text);
      assert.deepEqual(point.value, vector);
    }),
    { seed: 1 },
  );
});

Deno.test("a wrong value throws, names the field and changes nothing", () => {
  const { V } = build({ V: Values });
  const wrong: [string, unknown][] = [
    ["flag", "yes"],
    ["count", 1.5],
    ["real", NaN],
    ["real", "1"],
    ["text", 1],
    ["point", [1, 2]],
    ["point", [1, 2, Infinity]],
    ["matrix", [[1, 2, 3, 4]]],
    ["fire", true],
  ];
  for (const [name, value] of wrong) {
    const before = V.field(name).value;
    assert.throws(() => V.field(name).value = value, new RegExp(`Error: V\\.${name}: `));
    assert.deepEqual(V.field(name).value, before);
  }
  for (const text of ["1,5 2,5", "0x10 1 1", "1 2", ""]) {
    assert.throws(() => V.field("point").setStringValue(text), TypeError);
  }
  assert.throws(() => V.field("mode").value = "Centre node", /Did you mean "Center node"/);
  assert.throws(() => V.field("cuont"), /Did you mean "count"/);
  assert.throws(() => V.field("statusCode").value = "Ok", /is a result/);
});

Deno.test("numbers are clamped, also when a limit moves", () => {
  const count = build({ V: Values }).V.field("count");
  count.value = 99;
  assert.equal(count.value, 10);
  count.setMaxValue(4);
  assert.deepEqual([count.value, count.minValue, count.maxValue], [4, 0, 4]);
});

Deno.test("deprecated names and items lead to the present ones", () => {
  const { V } = build({ V: Values });
  assert.equal(V.field("number"), V.field("count"));
  V.field("mode").value = true;
  assert.equal(V.field("mode").value, "Center node");
});

Deno.test("typed accessors convert, and vectors are copied both ways", () => {
  const { V } = build({ V: Values });
  V.field("real").setIntValue(3);
  V.field("count").setDoubleValue(2.6);
  V.field("mode").setIntValue(1);
  V.field("color").setValue(0, 0.5, 1);
  assert.deepEqual(
    [V.field("real").boolValue(), V.field("count").floatValue(), V.field("mode").intValue()],
    [true, 3, 1],
  );
  assert.deepEqual(V.field("mode").items(), ["Off", "Center node"]);
  assert.deepEqual(V.field("color").vectorValue(), [0, 0.5, 1]);
  assert.throws(() => V.field("point").doubleValue(), /is of type Vector3/);
  const given = [1, 2, 3];
  V.field("point").value = given;
  given[0] = V.field("point").value[1] = 9;
  assert.deepEqual(V.field("point").value, [1, 2, 3]);
});

Deno.test("connections copy at once, convert, and keep the last value when cut", () => {
  const { net, A, B } = build({ A: Values, B: Values });
  A.field("real").value = 2.6;
  for (const name of ["count", "text", "flag"]) net.connectField(`B.${name}`, "A.real");
  const read = () => ["count", "text", "flag"].map((name) => B.field(name).value);
  assert.deepEqual(read(), [3, "2.6", true]);
  assert.equal(B.field("text").connectedField(), A.field("real"));
  A.field("real").value = 0;
  A.field("real").disconnectOutputs();
  A.field("real").value = 5;
  assert.deepEqual(read(), [0, "0", false]);
});

Deno.test("a connection that cannot work is refused and changes nothing", () => {
  const { net, A } = build({ A: Values, S: Sum, T: Strict }, ["T.input", "S.out"]);
  A.field("text").value = "nonsense";
  assert.throws(() => net.connectField("A.point", "A.flag"), /Bool does not fit Vector3/);
  assert.throws(() => net.connectField("A.mode", "A.text"), /Unknown item "nonsense"/);
  assert.throws(() => net.connectField("S.out", "T.input"), /destination comes first/);
  assert.throws(() => net.connectField("S.a", "T.out"), /cycle/);
  assert.throws(() => net.field("T.input").setObject(new Boxed(1)), /disconnect it first/);
  for (const path of ["A.point", "A.mode", "S.a"]) assert(!net.field(path).isConnected());
});

Deno.test("a ring of connections ends, and each listener fires once", () => {
  const { net, A, B, C } = build(
    { A: Values, B: Values, C: Values },
    ["B.real", "A.real"],
    ["C.real", "B.real"],
    ["A.real", "C.real"],
  );
  const seen: number[][] = [];
  net.addFieldListener("A.real", () => seen.push([A, B, C].map((m) => m.field("real").value)));
  B.field("real").value = 4;
  assert.deepEqual(seen, [[4, 4, 4]]);
});

Deno.test("listeners hear changes and touches, not equal values, until removed", () => {
  const { net, A } = build({ A: Values, B: Values }, ["B.fire", "A.real"]);
  const heard: string[] = [];
  const handle = net.addFieldListener(net.field("B.fire"), (f) => heard.push(f.fullName()), false);
  A.field("real").value = 1;
  A.field("real").value = 1;
  A.field("real").touch();
  net.removeFieldListener(handle);
  A.field("real").value = 2;
  assert.deepEqual(heard, ["B.fire", "B.fire"]);
});

Deno.test("a listener that throws or feeds itself breaks nothing", () => {
  const real = build({ A: Values }).A.field("real");
  real.addListener(() => assert.fail("oops"));
  real.addListener(() => real.value++);
  const lines = captureLog(() => real.value = 1);
  assert.equal(real.value, 2);
  assert.match(lines[0], /A listener of A.real failed: oops/);
});

Deno.test("a colour has a hexadecimal form", () => {
  const color = build({ V: Values }).V.field("color");
  color.setHexValue("FF3300");
  assert.deepEqual([color.value, color.hexValue()], [[1, 0.2, 0], "#ff3300"]);
  assert.throws(() => color.setHexValue("red"), /V\.color: Expected a colour/);
});
