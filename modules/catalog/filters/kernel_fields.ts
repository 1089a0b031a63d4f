/** The fields that the modules with a kernel share. */
import { type Kernel, parseKernel, solidKernel } from "../../imaging/filters/kernel.ts";
import { BORDER_HANDLINGS, type KernelOptions } from "../../imaging/filters/kernel_filter.ts";
import type { Arguments } from "../../network/definition.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import type { Logger } from "../arithmetic/conventions.ts";

export const KERNEL_DETAILS = `| \`borderHandling\` | Where the kernel sticks out of the image |
| --- | --- |
| \`PadSrcClamp\`, and both \`…Undefined\` | The outer voxels repeat |
| \`PadSrcFill\` | Voxels outside count as \`fillValue\` |
| \`PadDstFill\` | The result is \`fillValue\` |
| \`PadDstFillWithOrig\` | The result is the input |
| \`NoPad\` | There is no result: the image shrinks, and the rest stays in its place |

\`externalKernel\` has a line for each row, such as \`(*,1,0,0,0,0): 1, 2, 1\` for y = 1. An element that is 0 or left blank is not part of the kernel. A kernel is not mirrored, and may have 2²⁰ elements. Our decision, as in SciPy: of an even size, the later of the two middle elements is the centre. \`referenceExtentMode\` is left out; kernels work as with its \`Overlap\`.`;

export const KERNEL_FIELDS = {
  borderHandling: field.enum(BORDER_HANDLINGS, "PadSrcClamp", {
    doc: "What happens where the kernel sticks out of the image.",
    deprecated: ["edgeMode"],
  }),
  fillValue: field.double(0, {
    doc: "The value for `PadSrcFill` and `PadDstFill`.",
    needs: ["borderHandling", "PadSrcFill", "PadDstFill"],
  }),
  externalKernel: field.string("", { doc: "A kernel of your own, as text." }),
  useIntervalOfFilteredVoxels: field.bool(false, {
    doc: "Filters only the voxels in the interval. The others keep their value.",
  }),
  intervalMinOfFilteredVoxels: field.double(0, {
    doc: "The least value that is filtered.",
    deprecated: ["imageIntervalMin"],
    needs: ["useIntervalOfFilteredVoxels", true],
  }),
  intervalMaxOfFilteredVoxels: field.double(1024, {
    doc: "The greatest value that is filtered.",
    deprecated: ["imageIntervalMax"],
    needs: ["useIntervalOfFilteredVoxels", true],
  }),
};

export const SHAPE_FIELDS = {
  makeSpherical: field.bool(false, { doc: "Takes the ellipsoid that fills the box, not the box." }),
  useExternalKernel: field.bool(false, { doc: "Takes the shape from `externalKernel`." }),
};

export const ELEMENT_COUNT = {
  numKernelElements: field.integer(0, { doc: "How many voxels the kernel covers." }),
};

export function kernelSizeField(axis: string, index: number): FieldSpec<number> {
  const doc = `The kernel's full width along ${axis}, in voxels.`;
  return field.integer(index < 2 ? 3 : 1, { doc, min: 1, max: 99 });
}

export function kernelOptions(values: Arguments<typeof KERNEL_FIELDS>): KernelOptions {
  const interval = [
    values.intervalMinOfFilteredVoxels,
    values.intervalMaxOfFilteredVoxels,
  ] as const;
  return {
    border: values.borderHandling,
    fillValue: values.fillValue,
    interval: values.useIntervalOfFilteredVoxels ? interval : undefined,
  };
}

export function shapeOf(
  values: Arguments<typeof KERNEL_FIELDS & typeof SHAPE_FIELDS>,
  sizes: readonly number[],
  module: Logger,
): Kernel {
  if (values.useExternalKernel) return parseKernel(values.externalKernel);
  if (values.externalKernel.trim() !== "") {
    module.logWarning("externalKernel is not used. Switch useExternalKernel on, or empty it");
  }
  return solidKernel(sizes, values.makeSpherical);
}
