import assert from "node:assert/strict";
import { defineModule } from "../../modules/network/definition.ts";
import { FieldContainer } from "../../modules/network/field_container.ts";
import { InvalidParameterError } from "../../modules/network/errors.ts";
import { field } from "../../modules/network/field_spec.ts";
import { captureLog } from "../support/log.ts";
import { BareNetwork, Boxed, build, Sum, Values } from "./support.ts";

Deno.test("addModule names instances, and can run twice", () => {
  const net = new BareNetwork();
  net.addModule(Sum);
  net.addModule("Sum");
  const named = net.addModule("Sum", "Total");
  assert.equal(net.addModule("Sum", "Total"), named);
  assert.deepEqual(net.modules(), ["Sum", "Sum1", "Total"]);
  assert.throws(() => net.addModule(Values, "Total"), /taken by a module of type Sum/);
  assert.throws(() => net.addModule("Summ"), /Did you mean "Sum"/);
  assert.throws(() => net.addModule("Sum", "a.b"), /letters, digits and underscores/);
});

Deno.test("paths find fields, follow a renaming, and name the nearest when wrong", () => {
  const { net, A, V } = build({ A: Sum, B: Sum, V: Values });
  assert.equal(net.field("real"), A.field("parent:V.real"));
  assert.equal(net.field("real").owner(), V);
  assert.throws(() => net.field("offset"), /A\.offset, B\.offset/);
  assert.throws(() => net.field("v.real"), /Unknown module "v". Did you mean "V"/);
  assert.throws(() => A.field("instanceName").value = "B", /taken/);
  A.field("instanceName").value = "First";
  assert.deepEqual([net.hasField("First.offset"), net.hasField("A.offset")], [true, false]);
  assert.deepEqual([A.inputs(), A.outputs(), net.module("A")], [["a", "b"], ["out"], null]);
});

Deno.test("removing a module empties the inputs that it fed", () => {
  const { net, A, B } = build({ A: Sum, B: Sum }, ["B.a", "A.out"]);
  A.field("offset").value = 2;
  assert.equal(B.field("total").value, 2);
  net.connectField("B.a", "A.out");
  assert.deepEqual([B.field("total").value, B.state.runs], [2, 1]);
  A.remove();
  assert.deepEqual([B.field("total").value, net.modules()], [0, ["B"]]);
});

Deno.test("a type declared again keeps its instance's values, connections and listeners", () => {
  const declare = (power: number) =>
    defineModule({
      type: "Power",
      parameters: { base: field.double(1), spare: field.double(power) },
      outputs: { result: field.double() },
      compute: ({ base }) => ({ result: base ** power }),
    });
  const { net, P, V } = build({ P: declare(2), V: Values }, ["V.real", "P.result"]);
  P.field("base").value = 3;
  const heard: number[] = [];
  V.field("real").addListener((real) => heard.push(real.value));
  assert.equal(net.addModule(declare(3), "P"), P);
  assert.deepEqual([heard, P.field("spare").value], [[27], 3]);
});

Deno.test("a wrong declaration is refused with the cause", () => {
  const wrong: [object, RegExp][] = [
    [{ type: "X", output: {} }, /Did you mean "outputs"/],
    [{ type: "X", parameters: { a: 1 } }, /X\.a must be a declaration/],
    [{ type: "X", parameters: { a: field.bool() }, outputs: { a: field.bool() } }, /twice/],
    [{ type: "X", parameters: { fire: field.trigger() }, on: { fir() {} } }, /"fire"/],
  ];
  for (const [declaration, message] of wrong) {
    assert.throws(() => defineModule(declaration as never), message);
  }
  assert.throws(() => field.double(1, { minimum: 0 } as never), /Unknown field option/);
});

Deno.test("handlers run at once, not for their own writes, and report failure", () => {
  const Twice = defineModule({
    type: "Twice",
    parameters: { half: field.double(), whole: field.double() },
    on: {
      half: (module) => module.publish({ whole: 2 * module.field("half").value }),
      whole(module) {
        if (module.field("whole").value < 0) throw new InvalidParameterError("negative");
        module.field("half").value = Math.floor(module.field("whole").value / 2);
      },
    },
  });
  const { T } = build({ T: Twice });
  T.field("whole").value = 5;
  assert.deepEqual([T.field("half").value, T.field("whole").value], [2, 5]);
  assert.deepEqual(captureLog(() => T.field("whole").value = -1), ["Error: T (Twice): negative"]);
  assert.equal(T.field("statusCode").value, "Invalid input parameter");
  T.field("half").value = 4;
  assert.deepEqual([T.field("whole").value, T.field("statusCode").value], [8, "Ok"]);
});

Deno.test("a two-way parameter is brought up to date when read", () => {
  const Limited = defineModule({
    type: "Limited",
    inputs: { limit: field.object(Boxed) },
    parameters: { index: field.integer(9, { twoWay: true }) },
    compute: ({ limit, index }) => ({ index: Math.min(index, limit.value) }),
  });
  const { A, V } = build({ A: Sum, L: Limited, V: Values }, ["L.limit", "A.out"], [
    "V.count",
    "L.index",
  ]);
  A.field("offset").value = 4;
  assert.equal(V.field("count").value, 4);
});

Deno.test("a module shares the fields of the node that it wraps", () => {
  const sections = { inputs: { children: field.objects(Boxed) }, parameters: { on: field.bool() } };
  class Node extends FieldContainer {
    label = () => "Node";
  }
  const Wrapper = defineModule({
    type: "Wrapper",
    ...sections,
    outputs: { self: field.object(Node) },
    wraps: { create: () => new Node(sections), at: "self" },
  });
  const { A, W } = build(
    { A: Sum, B: Sum, W: Wrapper },
    ["W.children", "B.out"],
    ["W.children", "A.out"],
    ["W.children", "B.out"],
  );
  A.field("offset").value = 1;
  const node = W.field("self").object();
  assert.equal(node.field("on"), W.field("on"));
  assert.equal(node.field("on").fullName(), "W.on");
  assert.deepEqual(node.field("children").value, [new Boxed(0), new Boxed(1)]);
});

Deno.test("help lists each field with its default, limits, items and old names", () => {
  const help = String(build({ V: Values }).V.help());
  assert.match(help, /\| `count` \| Integer \| `1` \| From 0 to 10\. Also named `number`\. \|/);
  assert.match(help, /Items: `Off`, `Center node`\. Also takes `TRUE` for `Center node`\./);
});

Deno.test("a removed module takes its listeners along, and cannot be used by mistake", () => {
  const { A, B } = build({ A: Sum, B: Sum });
  let heard = 0;
  A.addFieldListener(A.field("parent:B.offset"), () => heard++);
  assert(A.hasField("parent:B.offset"));
  B.field("offset").value = 1;
  A.remove();
  B.field("offset").value = 2;
  assert.equal(heard, 1);
  assert.throws(() => A.field("offset").value = 1, /A\.offset has been removed/);
  assert.throws(() => B.field("a").connectFrom(A.field("out")), /source has been removed/);
});

Deno.test("a default that a new declaration brings reaches the connected fields", () => {
  const declare = (size: number) =>
    defineModule({ type: "Sized", parameters: { size: field.double(size) } });
  const { net, V } = build({ S: declare(1), V: Values }, ["V.real", "S.size"]);
  net.addModule(declare(2), "S");
  assert.equal(V.field("real").value, 2);
});

Deno.test("a call with the wrong kind of argument says what it needs", () => {
  const { net, A, B } = build({ A: Sum, B: Sum });
  const wrong: [() => unknown, RegExp][] = [
    [() => net.addModule({ type: "Sum" } as never), /what defineModule returns/],
    [() => net.connectField(B.field("a") as never, "A.out"), /connectFrom/],
    [() => B.field("a").setObject(A.field("out")), /Got the field A\.out/],
    [() => net.field("A"), /"A" is a module/],
    [() => net.removeFieldListener(undefined as never), /what addFieldListener has returned/],
    [() => defineModule({ type: "X", updates: (() => {}) as never }), /updates\.autoApply\(\)/],
    [() => defineModule({ type: "X", compute: 3 as never }), /compute must be a function/],
    [() => field.double(5, { min: 10 }), /default 5 lies outside/],
    [() => field.object("WEM" as never), /Expected a class/],
  ];
  for (const [call, message] of wrong) assert.throws(call, message);
});
