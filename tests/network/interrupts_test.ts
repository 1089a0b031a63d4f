import assert from "node:assert/strict";
import { runInThisContext } from "node:vm";
import { defineModule } from "../../modules/network/definition.ts";
import { field } from "../../modules/network/field_spec.ts";
import { recoverFromInterrupt } from "../../modules/network/interrupts.ts";
import { updates } from "../../modules/network/updates.ts";
import { captureLog } from "../support/log.ts";
import { seededRandom } from "../support/random.ts";
import { Boxed, build, Sum, Values } from "./support.ts";

/** Ends `work` as the kernel does, wherever it is and without its `finally` blocks. */
function interrupt(work: () => void, timeout = 20) {
  globalThis.interrupted = work;
  assert.throws(() => runInThisContext("interrupted(); for (;;);", { timeout }), /timed out/);
  recoverFromInterrupt();
}

function hang() {
  for (;;);
}

const slow = (convention?) =>
  defineModule({
    type: "Slow",
    updates: convention,
    inputs: { input: field.object(Boxed) },
    parameters: { passes: field.integer(1) },
    outputs: { total: field.double() },
    compute: ({ input, passes }) => passes > 100 ? hang() : { total: input.value * passes },
  });

Deno.test("after a cut computation, new values give new results and listeners hear of them", () => {
  for (
    const convention of [undefined, updates.autoApply(), updates.autoApply({ updateMode: "Off" })]
  ) {
    const { S } = build({ S: slow(convention) }), heard = [];
    S.field("input").setObject(new Boxed(3));
    S.field("total").addListener((total) => heard.push(total.value));
    interrupt(() => S.field("passes").value = 10_000);
    S.field("passes").value = 2;
    assert.deepEqual([heard, S.getStatus().state], [[6], "valid"]);
  }
});

Deno.test("a cut trigger leaves the module as it was", () => {
  const { net, S } = build({ S: slow(updates.onInputChange()) });
  net.addModule("Slow", "S", { input: new Boxed(3), passes: 10_000 });
  interrupt(() => S.field("update").touch());
  assert.equal(S.getStatus().state, "cleared");
  net.addModule("Slow", "S", { passes: 2, update: true });
  assert.equal(S.field("total").value, 6);
});

Deno.test("a cut listener runs again at the next change", () => {
  const { A } = build({ A: Values }), heard = [];
  A.field("real").addListener(({ value }) => value === 1 ? hang() : heard.push(value));
  interrupt(() => A.field("real").value = 1);
  A.field("real").value = 2;
  assert.deepEqual(heard, [2]);
});

Deno.test("a cut handler fails its module until it has run", () => {
  let hangs = true;
  const { H } = build({
    H: defineModule({
      type: "Doubles",
      parameters: { half: field.double(), whole: field.double() },
      on: {
        half: (module) =>
          hangs ? hang() : module.publish({ whole: 2 * module.field("half").value }),
      },
    }),
  });
  assert.match(captureLog(() => interrupt(() => H.field("half").value = 4))[0], /touch H\.half/);
  assert.equal(H.getStatus().state, "failed");
  hangs = false;
  H.field("half").touch();
  assert.deepEqual([H.field("whole").value, H.getStatus().state], [8, "valid"]);
});

Deno.test("wherever a busy network is cut, its results fit its values and connections", () => {
  const random = seededRandom(13), pick = (count: number) => Math.floor(random() * count);
  const names = ["A", "B", "C", "D", "E", "F"];
  const built = build(Object.fromEntries([...names.map((name) => [name, Sum]), ["V", Values]]), [
    "A.offset",
    "V.real",
  ]);
  const { net, V } = built, sums = names.map((name) => built[name]);
  let heard;
  sums[5].field("total").addListener((total) => heard = total.value);
  const step = () => {
    const at = 1 + pick(5), input = sums[at].field("ab"[pick(2)]);
    [
      () => V.field("real").value = 20 + pick(50),
      () => sums[at].field("offset").value = 20 + pick(50),
      () => input.connectFrom(sums[pick(at)].field("out")),
      () => input.disconnect(),
      () => net.addModule(Sum, names[at], { a: sums[pick(at)], offset: 20 + pick(50) }),
      () => sums[at].field("total").value,
    ][pick(6)]();
  };
  const expected = (module) =>
    ["a", "b"].reduce((total, name) => {
      const source = module.field(name).connectedField();
      return total + (source ? expected(source.owner()) : 0);
    }, (module === sums[0] ? V.field("real") : module.field("offset")).value);
  for (let round = 0; round < 400; round++) {
    interrupt(() => {
      for (;;) step();
    }, 1 + pick(3));
    if (round % 2) {
      sums[5].field("offset").value = 1000 * (round + 1) ** 2;
      assert.equal(heard, expected(sums[5]), `round ${round}`);
    }
    for (const module of sums) {
      assert.equal(module.field("total").value, expected(module), `round ${round}`);
    }
  }
});
