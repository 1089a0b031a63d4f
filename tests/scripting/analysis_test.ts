import assert from "node:assert/strict";
import { analysis, getArgument, setResult } from "../../modules/scripting/analysis.ts";

Deno.test("an argument takes the type of its fallback", () => {
  analysis.given = new Map([["id", "007"], ["count", "007"], ["smooth", "no"]]);
  assert.deepEqual(
    [getArgument("id"), getArgument("count", 1), getArgument("smooth", true), getArgument("z", 2)],
    ["007", 7, false, 2],
  );
  assert.throws(() => getArgument("file"), /--arg file=VALUE/);
  assert.throws(() => getArgument("id", [] as never), /string, number or boolean/);
});

Deno.test("a result is copied, and what JSON would lose is named or refused", () => {
  const values = new Float32Array([1, NaN, Infinity]);
  setResult("r", { values });
  values[0] = 2;
  assert.deepEqual(analysis.results.get("r"), { values: [1, "NaN", "Infinity"] });

  const ring: unknown[] = [];
  ring.push(ring);
  assert.throws(() => setResult("r", ring), /holds itself/);
  assert.throws(() => setResult("r", { a: [1, undefined] }), /^TypeError: r\.a\[1\] must be/);
  assert.throws(() => setResult("r", new Map()), /plain record/);
  assert.throws(() => setResult("", 1), /needs a name/);
});
