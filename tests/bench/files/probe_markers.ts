/** Prints how far the peak memory of a process rises while it loads the marker file named. */
import assert from "node:assert/strict";
import { resourceUsage } from "node:process";
import { loadMarkers } from "fieldbook";

const [path, count] = Deno.args, before = Deno.memoryUsage().rss;
assert.equal(loadMarkers(path).size(), Number(count));
// Under Linux, maxRSS starts at the size of the parent process.
const peak = Deno.build.os === "linux"
  ? Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))![1])
  : resourceUsage().maxRSS;
console.log(String(1024 * peak - before));
