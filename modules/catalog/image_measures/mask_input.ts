/** The optional mask of the modules that measure voxels. */
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { field, type Unchecked } from "../../network/field_spec.ts";
import type { Module } from "../../network/module.ts";
import { IMAGE_INPUT } from "../grids/conventions.ts";

export const IMAGE_AND_MASK = {
  ...IMAGE_INPUT,
  input1: field.object(PagedImage, { doc: "A mask on the same grid.", optional: true }),
};

export const USE_MASK = field.bool(true, { doc: "Whether a mask at `input1` is used." });

/** A mask that failed upstream is an error: the whole image would give a plausible wrong figure. */
export function maskInUse(
  { input1, useMask }: { input1: PagedImage | null; useMask: boolean },
  module: Module<Unchecked>,
): PagedImage | null {
  if (!useMask) return null;
  checkConnectedInput(module.findState("input1")!);
  return input1;
}
