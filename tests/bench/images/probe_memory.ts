/** Prints the peak memory of one operation on the large scan, whose voxels lie in a file. */
import { ctx, runModule } from "fieldbook";
import type { Unchecked } from "../../../modules/network/field_spec.ts";
import { peakMemory, workingMemory } from "./peak_memory.ts";
import { LARGE_VOXELS, LEVELS, onLargeGrid } from "./volumes.ts";

const [file, type, values] = Deno.args;
const { buffer } = Deno.readFileSync(file);
const Voxels = [Uint8Array, Int16Array, Int32Array, Float64Array]
  .find(({ BYTES_PER_ELEMENT }) => BYTES_PER_ELEMENT * LARGE_VOXELS === buffer.byteLength)!;
const input0 = onLargeGrid(new Voxels(buffer));

if (type === "chain") {
  const steps: [string, object][] = [
    ["Arithmetic1", { constant: -1000 }],
    ["GaussSmoothing", { sigma: 1, unit: "mm", useFloatOutput: true }],
    ["Convolution", { predefKernel: "3x3 Gauss Kernel" }],
    ["Morphology", { kernelZ: 3 }],
    ["Arithmetic", { expression: "a + 1000" }],
    ["Threshold", { threshold: LEVELS.large }],
    ["CleanMask", { keepLargest: 1, closeRadius: 4, fillHoles: true }],
    ["DistanceMap", { signed: true }],
    ["GaussSmoothing", { sigma: 2, unit: "mm" }],
    ["Scale", { outputMax: 255, typeSelect: "UInt8" }],
  ];
  const last = steps.reduce(
    (input0: Unchecked, [type, values], i) =>
      ctx.addModule(type, `Step${i}`, { input0, ...values } as Unchecked),
    input0,
  );
  if (last.field("output0").image().valueRange()[1] !== 255) throw new Error("The chain failed");
  console.log(String(peakMemory()));
} else {
  const run = () => (runModule as Unchecked)(type, { input0, ...JSON.parse(values) }).output0;
  console.log(String(workingMemory(() => run().data.byteLength) / LARGE_VOXELS));
}
