import assert from "node:assert/strict";
import { rig, row } from "./support.ts";

Deno.test("Bypass passes the very image, or none", () => {
  const input0 = row([1]);
  const { set, get } = rig("Bypass", { input0 });
  assert.equal(get("output0"), input0);
  set({ noBypass: false });
  assert.deepEqual([get("output0"), get("statusCode")], [null, "Ok"]);
});

Deno.test("Switch passes the chosen image, and names an empty choice", () => {
  const [input0, input24] = [row([1]), row([2])];
  const { set, get, failure } = rig("Switch", { input0, input24 });
  assert.equal(get("output0"), input0);
  set({ currentInput: 24 });
  assert.equal(get("output0"), input24);
  set({ currentInput: -1 });
  assert.deepEqual([get("output0"), get("statusCode")], [null, "Ok"]);
  set({ currentInput: 3 });
  assert.match(failure(), /input3 is empty/);
});
