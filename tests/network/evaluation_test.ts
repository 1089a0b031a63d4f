import assert from "node:assert/strict";
import * as fc from "fast-check";
import { XMarkerList } from "../../modules/geometry/markers/marker_list.ts";
import { defineModule } from "../../modules/network/definition.ts";
import { field } from "../../modules/network/field_spec.ts";
import { updates } from "../../modules/network/updates.ts";
import { captureLog } from "../support/log.ts";
import { BareNetwork, Boxed, build, defineSum, Strict, Sum, Values } from "./support.ts";

Deno.test("ten assignments cost one computation, and a diamond computes once", () => {
  const { Top, Left, Right, End } = build(
    { Top: Sum, Left: Sum, Right: Sum, End: Sum },
    ["Left.a", "Top.out"],
    ["Right.offset", "Top.total"],
    ["End.a", "Left.out"],
    ["End.b", "Right.out"],
  );
  const runs = () => [Top, Left, Right, End].map((module) => module.state.runs);
  for (let i = 1; i <= 10; i++) Top.field("offset").value = i;
  assert.deepEqual(runs(), [0, 0, 0, 0]);
  assert.equal(End.field("total").value, 20);
  assert.equal(End.field("out").object().value, 20);
  assert.deepEqual(runs(), [1, 1, 1, 1]);
  Left.field("offset").value = 1;
  assert.equal(End.field("total").value, 21);
  assert.deepEqual(runs(), [1, 2, 1, 2]);
});

Deno.test("a listener on a result hears each change, with the whole network in step", () => {
  const { A, B, V } = build({ A: Sum, B: Sum, V: Values }, ["B.a", "A.out"], ["V.real", "B.total"]);
  const heard: number[][] = [];
  V.field("real").addListener((real) => heard.push([real.value, A.field("total").value]));
  A.field("offset").value = 1;
  B.field("offset").value = 5;
  assert.deepEqual(heard, [[1, 1], [6, 1]]);
});

Deno.test("a listener reads results on the line after its own assignment", () => {
  const { A, V } = build({ A: Sum, V: Values });
  let result;
  V.field("fire").addListener(() => {
    A.field("offset").value = 3;
    result = A.field("total").value;
  });
  V.field("fire").touch();
  assert.equal(result, 3);
});

Deno.test("a ring through computed results ends, and then stays still", () => {
  const { A, B } = build({ A: Sum, B: Sum }, ["B.a", "A.out"], ["A.offset", "B.total"]);
  B.field("offset").value = 1;
  B.field("total").addListener(() => {});
  B.field("offset").value = 2;
  const read = () => [A.field("total").value, B.field("total").value, A.state.runs, B.state.runs];
  assert.deepEqual(read(), read());
  assert(A.state.runs <= 3);
});

Deno.test("a chain of 20,000 modules needs no deep stack", () => {
  const net = new BareNetwork();
  const chain = Array.from({ length: 20_000 }, (_, i) => net.addModule(Sum, `S${i}`));
  chain.slice(1).forEach((module, i) => module.field("a").connectFrom(chain[i].field("out")));
  for (const offset of [1, 2]) {
    chain[0].field("offset").value = offset;
    assert.equal(chain.at(-1)!.field("total").value, offset);
  }
});

Deno.test("a failure clears outputs downstream, sets the status and logs one line", () => {
  const { A, T, U } = build(
    { A: Sum, T: Strict, U: Strict },
    ["T.input", "A.out"],
    ["U.input", "T.out"],
  );
  assert(U.field("out").isValid());
  A.field("offset").value = 13;
  const lines = captureLog(() => assert.equal(U.field("out").object(), null));
  assert.deepEqual(lines, ["Error: A (Sum): unlucky"]);
  assert.deepEqual(
    ["total", "statusCode", "statusMessage", "hasValidOutput"].map((n) => A.field(n).value),
    [-1, "Invalid input parameter", "unlucky", false],
  );
  assert.equal(U.field("statusMessage").value, "input is empty. A: unlucky");
  A.field("offset").value = 2;
  assert.deepEqual([T.field("statusCode").value, U.field("out").object().value], ["Ok", 2]);
});

Deno.test("a missing or wrong input is named in the status", () => {
  const { T } = build({ T: Strict });
  captureLog(() => {
    assert.equal(T.field("statusMessage").value, "input is not connected");
    T.field("input").setObject(new Map());
    assert.equal(T.field("statusMessage").value, "input needs a Boxed, got a Map");
    assert.equal(T.field("statusCode").value, "Invalid input object");
  });
});

Deno.test("a compute that returns nonsense fails with the cause", () => {
  const cases: [unknown, RegExp][] = [
    [Promise.resolve({}), /must not be async/],
    [{ totl: 1 }, /"totl", which is no output/],
    [{ total: "1" }, /wrong total/],
    [new Boxed(1), /record of outputs/],
  ];
  for (const [result, message] of cases) {
    const outputs = { total: field.double() };
    const { M } = build({
      M: defineModule({ type: "M", outputs, compute: () => result as never }),
    });
    assert.match(captureLog(() => M.field("total").value)[0], message);
    assert.equal(M.field("statusCode").value, "Internal error");
  }
});

Deno.test("an edit of a marker list reaches the modules that read it", () => {
  const Count = defineModule({
    type: "Count",
    inputs: { list: field.object(XMarkerList) },
    outputs: { size: field.integer() },
    compute: ({ list }) => ({ size: list.size() }),
  });
  const { C } = build({ C: Count });
  const list = XMarkerList.from([[0, 0, 0]]);
  C.field("list").setObject(list);
  assert.equal(C.field("size").value, 1);
  list.add([1, 1, 1]);
  assert.equal(C.field("size").value, 2);
});

Deno.test("modules that edit their input in place each do so once", () => {
  const Append = defineModule({
    type: "Append",
    inputs: { list: field.object(XMarkerList) },
    outputs: { out: field.object(XMarkerList) },
    compute: ({ list }) => (list.add([0, 0, 0]), { out: list }),
  });
  const { A, B } = build({ A: Append, B: Append }, ["B.list", "A.out"]);
  A.field("list").setObject(XMarkerList.from([]));
  assert.deepEqual([B, A, B].map((module) => module.field("out").object().size()), [2, 2, 2]);
});

Deno.test("any edits of any acyclic network give what a full evaluation gives", async () => {
  const size = 6, index = fc.nat(size - 1);
  const edit = fc.tuple(fc.constantFrom("set", "a", "b", "offset", "cut", "read"), index, index);
  await fc.assert(
    fc.property(fc.array(edit, { maxLength: 40, size: "max" }), (edits) => {
      const net = new BareNetwork();
      const modules = Array.from({ length: size }, () => net.addModule(Sum));
      const model = modules.map(() => ({ value: 0, from: {} as Record<string, number> }));
      const offset = (i: number) =>
        "offset" in model[i].from ? total(model[i].from.offset) : model[i].value;
      const total = (i: number): number =>
        ["a", "b"].reduce(
          (s, n) => s + (n in model[i].from ? total(model[i].from[n]) : 0),
          offset(i),
        );
      for (const [action, i, j] of edits) {
        if (action === "read") assert.equal(modules[i].field("total").value, total(i));
        else if (action === "cut") {
          model[i] = { value: offset(i), from: {} };
          for (const name of ["a", "b", "offset"]) modules[i].field(name).disconnect();
        } else if (action === "set") {
          if (!("offset" in model[i].from)) {
            modules[i].field("offset").value = model[i].value = 2 * j;
          }
        } else if (j < i) {
          model[i].from[action] = j;
          modules[i].field(action).connectFrom(
            modules[j].field(action === "offset" ? "total" : "out"),
          );
        }
      }
      modules.forEach((module, i) => assert.equal(module.field("total").value, total(i)));
    }),
    { seed: 2, numRuns: 300 },
  );
});

Deno.test("compute and handlers drive other modules line by line, as a macro does", () => {
  const inner = (offset: number) => {
    const { M } = build({ M: defineSum("Inner", updates.onInputChange()) });
    M.field("offset").value = offset;
    M.field("update").touch();
    return M.field("total").value;
  };
  const { M } = build({
    M: defineModule({
      type: "Macro",
      parameters: { x: field.double(4), copy: field.double(), run: field.trigger() },
      outputs: { y: field.double() },
      compute: ({ x }) => ({ y: inner(x) }),
      on: { run: (module) => module.publish({ copy: inner(7) }) },
    }),
  });
  M.field("run").touch();
  assert.deepEqual([M.field("y").value, M.field("copy").value], [4, 7]);
});

Deno.test("a listener ends before the next begins, however many there are", () => {
  const { V } = build({ V: Values });
  const order: number[] = [];
  for (let i = 0; i < 2000; i++) {
    V.field("fire").addListener(() => {
      V.field("real").value = i;
      order.push(V.field("real").value);
    });
  }
  V.field("fire").touch();
  assert.deepEqual(order, Array.from({ length: 2000 }, (_, i) => i));
});

Deno.test("a change anywhere in a ring goes all the way round, whatever is read first", () => {
  const names = ["A", "B", "C"] as const;
  for (const changed of names) {
    for (const first of names) {
      const ring = build(
        { A: Sum, B: Sum, C: Sum },
        ["B.offset", "A.total"],
        ["C.offset", "B.total"],
        ["A.offset", "C.total"],
      );
      const total = (name: typeof first) => ring[name].field("total").value;
      assert.deepEqual(names.map(total), [0, 0, 0]);
      ring[changed].field("offset").value = 7;
      assert.deepEqual([first, ...names].map(total), [7, 7, 7, 7], `${changed}, then ${first}`);
    }
  }
});

Deno.test("a result may be NaN anywhere, but must have its field's shape", () => {
  const matrix = [[NaN, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, Infinity]];
  const outputs = { matrix: field.matrix(), point: field.vector3() };
  const { Good, Bad } = build({
    Good: defineModule({ type: "Good", outputs, compute: () => ({ matrix }) }),
    Bad: defineModule({ type: "Bad", outputs, compute: () => ({ point: [NaN] }) }),
  });
  assert.deepEqual(Good.field("matrix").value, matrix);
  captureLog(() => assert.match(Bad.getStatus().message, /wrong point/));
});
