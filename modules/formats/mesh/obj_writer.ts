import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { ByteWriter } from "../io/byte_writer.ts";
import { plainLabel, rowText, type Writer, type WriteSettings } from "./writing.ts";

export const OBJ_WRITER: Writer = {
  encodings: ["ascii"],
  keeps: ["patches", "node colours"],
  write: writeOBJ,
};

function writeOBJ(patches: readonly WEMPatch[], settings: WriteSettings): Uint8Array {
  const output = new ByteWriter().text(`# Fieldbook SPACE=${settings.space}\n`);
  const withNormals = patches.some((patch) => patch.data.normals);
  let firstNumber = 1;
  for (const patch of patches) {
    const name = plainLabel(patch.getLabel()) || (patches.length > 1 && `patch_${patch.getId()}`);
    if (name) output.text(`o ${name}\n`);
    const nodes = { values: patch.positions, width: 3 },
      { colors, faces: { starts, items } } = patch;
    for (let node = 0; node < patch.getNumNodes(); node++) {
      const color = colors ? ` ${colors.subarray(4 * node, 4 * node + 3).join(" ")}` : "";
      output.text(`v ${rowText(nodes, node, settings)}${color}\n`);
    }
    for (let node = 0; withNormals && node < patch.getNumNodes(); node++) {
      output.text(`vn ${rowText({ values: patch.normals, width: 3 }, node, settings)}\n`);
    }
    for (let face = 0; face < patch.getNumFaces(); face++) {
      let line = starts[face + 1] - starts[face] >= 3 ? "f" : "l";
      for (let i = starts[face]; i < starts[face + 1]; i++) {
        const number = firstNumber + items[i];
        line += withNormals ? ` ${number}//${number}` : ` ${number}`;
      }
      output.text(`${line}\n`);
    }
    firstNumber += patch.getNumNodes();
  }
  return output.finish();
}
