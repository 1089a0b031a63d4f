import assert from "node:assert/strict";
import * as fc from "fast-check";
import { updates } from "../../modules/network/updates.ts";
import { captureLog } from "../support/log.ts";
import { build, defineSum, Strict, Sum } from "./support.ts";

const Manual = defineSum("Manual", updates.onInputChange());
const Applied = defineSum("Applied", updates.autoApply());
const Moded = defineSum("Moded", updates.updateMode());

Deno.test("Clear waits for update, and says so downstream", () => {
  const { A, M, T } = build({ A: Sum, M: Manual, T: Strict }, ["M.a", "A.out"], [
    "T.input",
    "M.out",
  ]);
  const read = () => [M.field("total").value, M.field("hasValidOutput").value];
  assert.deepEqual(read(), [-1, false]);
  assert.match(T.getStatus().message, /cleared: touch M\.update/);
  A.field("offset").value = 2;
  M.field("update").touch();
  assert.deepEqual(read(), [2, true]);
  A.field("offset").value = 3;
  assert.deepEqual(read(), [-1, false]);
  M.field("shouldAutoUpdate").value = true;
  assert.deepEqual(read(), [3, true]);
  M.field("clear").touch();
  assert.deepEqual(read(), [-1, false]);
});

Deno.test("updateDone fires after success and failure, and can drive the next module", () => {
  const { M, N } = build({ M: Manual, N: Manual }, ["N.a", "M.out"], ["N.update", "M.updateDone"]);
  const codes: string[] = [];
  M.field("updateDone").addListener(() => codes.push(M.field("statusCode").value));
  M.field("onInputChangeBehavior").value = "Update";
  M.field("offset").value = 4;
  assert.equal(N.field("total").value, 4);
  captureLog(() => M.field("offset").value = 13);
  assert.deepEqual(codes, ["Ok", "Ok", "Invalid input parameter"]);
});

Deno.test("doNotClearOnFailedUpdate keeps the outputs, but not as valid", () => {
  const { M } = build({ M: Manual });
  M.field("onInputChangeBehavior").value = "Update";
  M.field("offset").value = 1;
  M.field("doNotClearOnFailedUpdate").value = true;
  M.field("offset").value = 13;
  captureLog(() => assert.equal(M.field("total").value, 1));
  assert.equal(M.field("hasValidOutput").value, false);
});

Deno.test("updateMode Off keeps results and marks them out of date", () => {
  const { M } = build({ M: Moded });
  M.field("offset").value = 1;
  M.field("updateMode").value = "Off";
  M.field("offset").value = 2;
  assert.deepEqual([M.field("total").value, M.field("upToDate").value], [1, false]);
  M.field("update").touch();
  assert.deepEqual([M.field("total").value, M.field("upToDate").value], [2, true]);
});

Deno.test("laziness is invisible: every mix of modes acts like a module that computes at once", async () => {
  const step = fc.oneof(
    fc.tuple(fc.constantFrom("A.offset", "M.offset"), fc.nat(5)),
    fc.tuple(fc.constant("M.autoApply"), fc.boolean()),
    fc.tuple(fc.constant("M.updateMode"), fc.constantFrom("Off", "AutoClear", "AutoUpdate")),
    fc.tuple(fc.constantFrom("M.apply", "M.clear"), fc.constant(undefined)),
  );
  await fc.assert(
    fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
      const [lazy, eager] = [false, true].map((readsEachStep) => {
        const { net, M } = build({ A: Sum, M: Applied }, ["M.a", "A.out"]);
        for (const [path, value] of steps) {
          if (readsEachStep) M.getStatus();
          if (value === undefined) net.field(path).touch();
          else net.field(path).value = value;
        }
        return [M.field("total").value, M.getStatus().state];
      });
      assert.deepEqual(lazy, eager);
    }),
    { seed: 3, numRuns: 1000 },
  );
});

Deno.test("autoApply off holds parameters back, while inputs still follow", () => {
  const { A, M } = build({ A: Sum, M: Applied }, ["M.a", "A.out"]);
  M.field("autoApply").value = false;
  M.field("offset").value = 5;
  assert.equal(M.field("total").value, 0);
  M.field("apply").touch();
  assert.equal(M.field("total").value, 5);
  A.field("offset").value = 1;
  assert.equal(M.field("total").value, 6);
  M.field("updateMode").value = "AutoClear";
  A.field("offset").value = 2;
  assert.equal(M.field("out").object(), null);
});

Deno.test("the cause that a module names follows the one before it, though the input stays empty", () => {
  const { M, T, U } = build(
    { M: Manual, T: Strict, U: Strict },
    ["T.input", "M.out"],
    ["U.input", "T.out"],
  );
  M.field("offset").value = 13;
  assert.match(U.getStatus().message, /touch M\.update/);
  captureLog(() => M.field("update").touch());
  for (const module of [U, T]) {
    assert.equal(module.getStatus().message, "input is empty. M: unlucky");
  }
});
