import "../../modules/catalog/arithmetic/mod.ts";
import "../../modules/catalog/filters/mod.ts";
import "../../modules/catalog/image/mod.ts";
import "../../modules/catalog/segmentation/mod.ts";
import type { PagedImage } from "../../modules/geometry/image/paged_image.ts";
import type { Unchecked } from "../../modules/network/field_spec.ts";
import { runModule } from "../../modules/scripting/run_module.ts";
import { captureLog } from "../support/log.ts";

/** The outputs of a module, with the lines that it logged as `log`. */
export function run(type: string, values: object): Unchecked {
  let outputs;
  const log = captureLog(() => outputs = (runModule as Unchecked)(type, values)).join("\n");
  return { ...outputs!, log };
}

export const imageFrom = (type: string, values: object): PagedImage => run(type, values).output0;

export const voxelsFrom = (type: string, values: object) => [...imageFrom(type, values).data];
