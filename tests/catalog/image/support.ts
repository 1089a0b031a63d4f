import "../../../modules/catalog/image/mod.ts";
import "../../../modules/catalog/image_files/mod.ts";
import { PagedImage, type VoxelArray } from "../../../modules/geometry/image/paged_image.ts";
import type { Unchecked } from "../../../modules/network/field_spec.ts";
import { createContext } from "../../../modules/scripting/context.ts";
import { captureLog } from "../../support/log.ts";

/** A module in a context of its own, with short ways to write and read its fields. */
export function rig(type: string, values: Record<string, unknown> = {}, context = createContext()) {
  const module: Unchecked = context.addModule(type);
  const set = (changes: Record<string, unknown>) => {
    for (const [name, value] of Object.entries(changes)) {
      if (value instanceof PagedImage) module.field(name).setObject(value);
      else module.field(name).value = value;
    }
  };
  set(values);
  const get = (name: string): Unchecked => module.field(name).value;
  const failure = () => {
    captureLog(() => get("statusMessage"));
    return `${get("statusCode")}: ${get("statusMessage")}`;
  };
  return { context, module, set, get, failure };
}

export const row = (data: VoxelArray | number[]) =>
  PagedImage.from({ data, extent: [data.length] });

export const OBLIQUE = [[0, -2, 0.5, 10], [3, 0, 0, -20], [0, 1, 4, 30], [0, 0, 0, 1]];
