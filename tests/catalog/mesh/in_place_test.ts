import assert from "node:assert/strict";
import { createContext, WEM } from "../../../mod.ts";
import { cubeAt } from "../../geometry/wem/solids.ts";
import { captureLog } from "../../support/log.ts";
import { seededRandom } from "../../support/random.ts";

/** A source, and two modules that move its mesh in place, one after the other. */
function chain() {
  const context = createContext(), source = context.addModule("WEMInitialize");
  const first = context.addModule("WEMModify", "A", {
    inWEM: source,
    workDirectlyOnInputWEMs: true,
  });
  const second = context.addModule("WEMModify", "B", {
    inWEM: first,
    workDirectlyOnInputWEMs: true,
  });
  const corner = () => source.field("outWEM").object()!.getBoundingBox()!.min.map((x) => x + 0.5);
  return { context, source, first, second, corner };
}

Deno.test("a changed parameter replaces the last edit, and apply makes it final", () => {
  const { source, first, second, corner } = chain();
  second.field("translate").value = [0, 5, 0];
  for (const x of [1, 2, 3]) first.field("translate").value = [x, 0, 0];
  assert.deepEqual(corner(), [3, 5, 0]);
  source.field("initialPosition").value = [0, 0, 1];
  assert.deepEqual(corner(), [3, 5, 1]);
  second.field("workDirectlyOnInputWEMs").value = false;
  assert.deepEqual(corner(), [3, 0, 1]);
  for (const x of [3, 6]) {
    first.field("apply").touch();
    assert.deepEqual(corner(), [x, 0, 1]);
  }
});

Deno.test("neither listening nor reading changes where the mesh ends up", () => {
  for (let seed = 0; seed < 25; seed++) {
    const [alone, ...watched] = ["alone", "listen", "read"].map((way) => {
      const { source, first, second, corner } = chain(), random = seededRandom(seed);
      const below = (count: number) => Math.floor(count * random());
      if (way === "listen") second.field("outWEM").addListener(() => {});
      for (let step = 0; step < 12; step++) {
        const module = below(2) ? first : second, shift = [below(9), below(9), 0];
        [
          () => module.field("translate").value = shift,
          () => module.field("translate").value = shift,
          () => module.field("apply").touch(),
          () => module.field("autoApply").value = below(3) > 0,
          () => module.field("workDirectlyOnInputWEMs").value = below(3) > 0,
          () => source.field("initialPosition").value = shift,
        ][below(6)]();
        if (way === "read") second.field("outWEM").object();
      }
      return [corner(), second.field("outWEM").object()?.getBoundingBox()];
    });
    assert.deepEqual(watched, [alone, alone], `seed ${seed}`);
  }
});

Deno.test("values that a script writes neither move the mesh nor get lost", () => {
  const inWEM = WEM.from(cubeAt(1));
  const values = { inWEM, translate: [1, 0, 0], workDirectlyOnInputWEMs: true };
  const modify = createContext().addModule("WEMModify", "M", values);
  inWEM.patches[0].createOrGetPrimitiveValueList("a").setValue(0, 7);
  assert.deepEqual(inWEM.getBoundingBox()!.min, [1, 0, 0]);
  modify.field("translate").value = [0, 2, 0];
  assert.equal(inWEM.patches[0].getPrimitiveValueList("a")!.getValue(0), 7);
});

Deno.test("a shift that is measured on the mesh that it moves is refused", () => {
  for (const measured of ["source", "second"] as const) {
    const modules = chain(), { context, source, first, corner } = modules;
    const info = context.addModule("WEMInfo", "Info", { inWEM: modules[measured] });
    const log = captureLog(() => {
      first.field("translate").connectFrom(info.field("center"));
      source.field("initialPosition").value = [1, 0, 0];
    });
    assert.match(log.join(), /translate follows the mesh that is edited in place/);
    assert.deepEqual(corner(), [1, 0, 0]);
  }
});
