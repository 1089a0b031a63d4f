import { triangleLists } from "../../geometry/wem/index_lists.ts";
import { computeFaceNormals } from "../../geometry/wem/normals.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { ByteWriter } from "../io/byte_writer.ts";
import { STL_TITLE_BYTES } from "./stl_reader.ts";
import {
  merged,
  plainLabel,
  realType,
  rowText,
  type Writer,
  type WriteSettings,
} from "./writing.ts";

export const STL_WRITER: Writer = {
  encodings: ["binary", "ascii"],
  keeps: ["patches as text"],
  write: (patches, settings) =>
    settings.encoding === "binary" ? binarySTL(patches, settings) : asciiSTL(patches, settings),
};

function binarySTL(patches: readonly WEMPatch[], { space }: WriteSettings): Uint8Array {
  const count = patches.reduce((sum, patch) => sum + patch.triangulation.indices.length / 3, 0);
  const output = new ByteWriter().text(`Fieldbook SPACE=${space}`.padEnd(STL_TITLE_BYTES));
  output.number("uint32", count);
  for (const { positions, triangulation: { indices } } of patches) {
    const type = realType(positions, { precision: "float32" });
    const normals = computeFaceNormals(positions, triangleLists(indices));
    for (let first = 0; first < indices.length; first += 3) {
      for (let k = 0; k < 3; k++) output.number(type, normals[first + k]);
      for (let corner = first; corner < first + 3; corner++) {
        for (let k = 0; k < 3; k++) output.number(type, positions[3 * indices[corner] + k]);
      }
      output.number("uint8", 0).number("uint8", 0);
    }
  }
  return output.finish();
}

function asciiSTL(patches: readonly WEMPatch[], settings: WriteSettings): Uint8Array {
  const output = new ByteWriter();
  for (const patch of patches.length > 0 ? patches : [merged(patches)]) {
    const { positions, triangulation: { indices } } = patch;
    const name = `${plainLabel(patch.getLabel())} SPACE=${settings.space}`.trim();
    const nodes = { values: positions, width: 3 };
    const normals = { values: computeFaceNormals(positions, triangleLists(indices)), width: 3 };
    output.text(`solid ${name}\n`);
    for (let triangle = 0; 3 * triangle < indices.length; triangle++) {
      output.text(`facet normal ${rowText(normals, triangle, settings)}\n outer loop\n`);
      for (let k = 0; k < 3; k++) {
        output.text(`  vertex ${rowText(nodes, indices[3 * triangle + k], settings)}\n`);
      }
      output.text(" endloop\nendfacet\n");
    }
    output.text(`endsolid ${name}\n`);
  }
  return output.finish();
}
