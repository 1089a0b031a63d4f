/** What the modules that compute with voxels share. */
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import type { VoxelType } from "../../geometry/image/voxel_types.ts";
import type { Evaluation } from "../../imaging/arithmetic/evaluate.ts";

export const RESULT_TYPE =
  `The work is done in double precision, and division keeps its fraction. Whole results keep the input's integer type, or get a wider one if they need it, so nothing overflows. Others are \`float\`, or \`double\` if an input is \`double\` or has 32-bit integers.`;

/** The items of `typeSelect` that name a type. */
export const SELECTABLE_TYPES = {
  Int8: "int8",
  UInt8: "unsigned int8",
  Int16: "int16",
  UInt16: "unsigned int16",
  Int32: "int32",
  UInt32: "unsigned int32",
  Float: "float",
  Double: "double",
} as const satisfies Record<string, VoxelType>;

export const TYPE_ITEMS = itemsOf(SELECTABLE_TYPES);

export interface Logger {
  logWarning(text: string): void;
}

/** The result, with a warning if values were lost to its type or left the real numbers. */
export function reported({ image, clipped, leftTheReals }: Evaluation, module: Logger): PagedImage {
  if (clipped) {
    const { range, allFinite } = clipped;
    const results = range[0] <= range[1] ? [range.join(" to ")] : [];
    if (!allFinite) results.push("NaN or infinity");
    module.logWarning(
      `The type ${image.dataType()} cannot hold the results (${results.join(", and ")}), ` +
        "so some were cut off. Choose a wider type",
    );
  } else if (leftTheReals) {
    module.logWarning(
      "Some results are NaN or infinite, as after a division by 0. Arithmetic can choose a value " +
        "for them: b != 0 ? a / b : 0",
    );
  }
  return image;
}

export function itemsOf<Item extends string>(table: Record<Item, unknown>): Item[] {
  return Object.keys(table) as Item[];
}

/** The Markdown that says what each item of a field computes. */
export function formulaTable(name: string, formulas: Record<string, string>): string {
  const rows = Object.entries(formulas)
    .map(([item, formula]) => `| \`${item}\` | \`${formula.replaceAll("|", "\\|")}\` |`);
  return [`| \`${name}\` | Result |`, "| --- | --- |", ...rows].join("\n");
}
