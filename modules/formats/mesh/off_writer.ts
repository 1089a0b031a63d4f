import { listAt } from "../../geometry/wem/index_lists.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { ByteWriter } from "../io/byte_writer.ts";
import { CHANNELS } from "./mesh_colors.ts";
import {
  columnsOf,
  columnType,
  merged,
  rowText,
  type Writer,
  type WriteSettings,
} from "./writing.ts";

export const OFF_WRITER: Writer = {
  encodings: ["ascii"],
  keeps: ["node colours", "opacity", "face colours"],
  write: writeOFF,
};

function writeOFF(patches: readonly WEMPatch[], settings: WriteSettings): Uint8Array {
  const patch = merged(patches), { colors } = patch;
  const output = new ByteWriter().lines([
    colors ? "COFF" : "OFF",
    // Simple readers stumble over comments, and LPS goes without saying.
    ...settings.space === "RAS" ? ["# SPACE=RAS"] : [],
    `${patch.getNumNodes()} ${patch.getNumFaces()} 0`,
  ]);
  const nodes = { values: patch.positions, width: 3 };
  for (let node = 0; node < patch.getNumNodes(); node++) {
    const color = colors ? colorText(Array.from(colors.subarray(4 * node, 4 * node + 4))) : "";
    output.text(`${rowText(nodes, node, settings)}${color}\n`);
  }
  const channels = faceChannels(patch, settings);
  for (let face = 0; face < patch.getNumFaces(); face++) {
    const corners = listAt(patch.faces, face), color = channels.map((values) => values[face] / 255);
    output.text(`${corners.length} ${corners.join(" ")}${colorText(color)}\n`);
  }
  return output.finish();
}

function faceChannels(patch: WEMPatch, settings: WriteSettings): Float64Array[] {
  const bytes = columnsOf(patch, "face").filter((column) =>
    columnType(column, settings) === "uint8"
  );
  const [red, green, blue, alpha] = CHANNELS.map((name) =>
    bytes.find((column) => column.name === name)?.values
  );
  return red && green && blue ? [red, green, blue, ...alpha ? [alpha] : []] : [];
}

/** Always with a decimal point: the format takes integers to run up to 255. */
function colorText(channels: readonly number[]): string {
  return channels.map((value) => ` ${Number.isInteger(value) ? value.toFixed(1) : value}`).join("");
}
