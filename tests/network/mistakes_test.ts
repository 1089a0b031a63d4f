import assert from "node:assert/strict";
import {
  createContext,
  ctx,
  defineModule,
  field,
  findModules,
  InvalidParameterError,
  SoSphere,
} from "../../mod.ts";
import { closestName } from "../../modules/network/suggest.ts";
import { captureLog } from "../support/log.ts";
import { build, Values } from "./support.ts";

Deno.test("a property that does not exist is noted once, with what may have been meant", () => {
  const { net, A } = build({ A: Values }), real = A.field("real");
  const lines = captureLog(() => {
    real.vaule = 1;
    real.vaule = 2;
    A.real = 1;
    new SoSphere().colour = 1;
    net.tag = "mine";
  });
  assert.equal(lines.length, 4);
  assert.match(lines[0], /A\.real has no property "vaule".*Did you mean "value"/);
  assert.match(lines[1], /Write \.field\("real"\)\.value/);
  assert.deepEqual([real.value, net.tag], [0, "mine"]);
});

Deno.test("a property that can only be read throws, also outside strict code", () => {
  const { A } = build({ A: Values });
  assert.throws(() => new Function("f", "f.maxValue = 3")(A.field("count")), /call setMaxValue/);
  assert.throws(() => new Function("m", "m.name = 'B'")(A), /instanceName/);
  assert.deepEqual([A.name, A.field("count").maxValue], ["A", 10]);
});

Deno.test("a clamped number is noted: always if assigned, and once while a source holds it", () => {
  const { net, A, B } = build({ A: Values, B: Values }, ["B.count", "A.real"]);
  const note = (name, given) =>
    `Warning: ${name}.count takes at most 10, and uses that in place of ${given}`;
  assert.deepEqual(captureLog(() => A.field("count").value = 11), [note("A", 11)]);
  assert.deepEqual(captureLog(() => net.addModule(Values, "A", { count: 12 })), [note("A", 12)]);
  const lines = captureLog(() => [20, 21, 5, 22].forEach((value) => A.field("real").value = value));
  assert.deepEqual(lines, [note("B", 20), note("B", 22)]);
  assert.deepEqual(captureLog(() => B.field("count").setMaxValue(3)), []);
});

Deno.test("an enum that replaced a Bool reads back as that Bool was set", () => {
  const net = createContext(), flag = net.addModule(Values).field("flag");
  for (
    const [type, name] of [
      ["WEMSmooth", "autoUpdate"],
      ["XMarkerListDistance", "shouldAutoUpdate"],
      ["XMarkerListDistance", "autoUpdate"],
      ["InterpolateXMarkerList", "inShouldInterpolateVectors"],
    ]
  ) {
    const old = net.addModule(type).field(name);
    flag.connectFrom(old);
    for (const value of [true, false, true]) {
      old.setBoolValue(value);
      assert.deepEqual([old.boolValue(), flag.value], [value, value], `${type}.${name}`);
    }
  }
  const clearing = net.addModule("WEMSmooth", "S", { updateMode: "AutoClear" });
  const linear = net.addModule("InterpolateXMarkerList", "I", {
    inVectorInterpolationMode: "Linear",
  });
  assert.equal(clearing.field("autoUpdate").boolValue(), false);
  assert.equal(linear.field("inShouldInterpolateVectors").boolValue(), true);
});

Deno.test("whatever a user's module throws fails it, and only a refusal blames a parameter", () => {
  const cases = [
    [() => new Array(-1), "Internal error", /Invalid array length/],
    [
      () => {
        throw new InvalidParameterError("too wide");
      },
      "Invalid input parameter",
      /too wide/,
    ],
    [
      () => {
        throw Object.create(null);
      },
      "Internal error",
      /null prototype/,
    ],
    [
      () => {
        throw { reason: "late" };
      },
      "Internal error",
      /reason: "late"/,
    ],
    [
      () => {
        throw Symbol("odd");
      },
      "Internal error",
      /odd/,
    ],
    [
      () => {
        throw undefined;
      },
      "Internal error",
      /undefined/,
    ],
  ];
  for (const [compute, code, message] of cases) {
    const module = createContext().addModule(defineModule({ type: "Throws", compute }));
    assert.equal(captureLog(() => assert.equal(module.getStatus().code, code)).length, 1);
    assert.match(module.getStatus().message, message);
  }
});

Deno.test("a redefinition whose state throws changes no instance, and not the type", () => {
  const define = (size, state) =>
    defineModule({
      type: "Sized",
      state,
      outputs: { size: field.double() },
      compute: () => ({ size }),
    });
  define(1);
  const modules = [ctx.addModule("Sized"), ctx.addModule("Sized")];
  let made = 0;
  assert.throws(() => define(2, () => assert(++made < 2, "no room")), /no room/);
  modules.push(ctx.addModule("Sized"));
  for (const module of modules) module.invalidate();
  assert.deepEqual(modules.map((module) => module.field("size").value), [1, 1, 1]);
  for (const module of modules) module.remove();
});

Deno.test("replacing a built-in type is warned of, once", () => {
  const lines = captureLog(() => [1, 2].forEach(() => defineModule({ type: "Bypass" })));
  assert.deepEqual(lines, [
    "Warning: Your Bypass replaces the built-in module. Rename it to have both",
  ]);
});

Deno.test("only a close name is suggested", () => {
  const names = ["translation", "numSmoothPasses", "value", "x"];
  const pairs = {
    Translaton: "translation",
    passes: "numSmoothPasses",
    vaule: "value",
    opacity: undefined,
  };
  for (const [given, meant] of Object.entries(pairs)) {
    assert.equal(closestName(given, names), meant);
  }
  assert.throws(() => ctx.addModule("WEMSmoth"), /Did you mean "WEMSmooth"\?/);
  for (const type of ["SoSpotLight", "DicomReceiver", "", "?"]) {
    assert.throws(
      () => ctx.addModule(type),
      ({ message }) => /findModules/.test(message) && !/Did you/.test(message),
    );
  }
});

Deno.test("keywords lead to a module, in a search and in the error", () => {
  defineModule({
    type: "Polish",
    summary: "Makes bones shine.",
    keywords: ["buffing", "high gloss"],
  });
  for (const words of ["buff", "Buffed", "HighGloss", "high gloss", "gloss", "shining bone"]) {
    assert.deepEqual(
      findModules(words),
      [{ type: "Polish", summary: "Makes bones shine." }],
      words,
    );
  }
  assert.throws(() => ctx.addModule("high gloss"), /Did you mean "Polish"\?/);
  assert.deepEqual(findModules("gloss submarine"), []);
  assert(findModules().length > 80);
  assert.throws(() => defineModule({ type: "A", keywords: "one" }), /list of texts/);
});
