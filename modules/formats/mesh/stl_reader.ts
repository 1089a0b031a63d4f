import { triangleLists } from "../../geometry/wem/index_lists.ts";
import type { PatchData } from "../../geometry/wem/patch.ts";
import { BinaryReader, noRoom } from "../io/binary_reader.ts";
import { FormatError } from "../io/format_error.ts";
import { reportProgress } from "../../network/progress.ts";
import { declaredSpace } from "../io/space.ts";
import { TextScanner } from "../io/text_scanner.ts";
import { ListBuilder } from "./list_builder.ts";
import { allowsGaps, checkLimit, coordinateOnLine, GAP_REMEDY } from "./mesh_checks.ts";
import type { MeshFile, ReadContext } from "./mesh_file.ts";
import { NodeWelder } from "./node_welder.ts";

export const STL_TITLE_BYTES = 80;
const HEADER_BYTES = 84, TRIANGLE_BYTES = 50, TRIANGLES_PER_REPORT = 2 ** 14;

/** Binary STL has no mark, and often starts with "solid" too. Its size gives it away. */
export function hasBinarySTLSize(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER_BYTES) return false;
  const count = new BinaryReader(bytes).numberAt("uint32", STL_TITLE_BYTES);
  return bytes.length === HEADER_BYTES + TRIANGLE_BYTES * count;
}

export function readBinarySTL(bytes: Uint8Array, context: ReadContext): MeshFile {
  const reader = new BinaryReader(bytes);
  const title = String.fromCharCode(...reader.take(STL_TITLE_BYTES));
  const count = triangleCount(reader);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // A closed surface has half as many nodes as triangles.
  const welder = new NodeWelder(Math.ceil(0.52 * count));
  const corners = new Uint32Array(3 * count);
  for (let first = 0; first < count; first += TRIANGLES_PER_REPORT) {
    const batch = corners.subarray(3 * first, 3 * (first + TRIANGLES_PER_REPORT));
    weldTriangles(view, first, { welder, corners: batch }, context);
    reportProgress(first, count);
  }
  const patch = { positions: welder.finish(), faces: triangleLists(corners) };
  return { patches: [patch], space: declaredSpace(title) };
}

function triangleCount(reader: BinaryReader): number {
  const stated = reader.number("uint32"), room = reader.remaining / TRIANGLE_BYTES;
  // Programs that stream their output never go back to fill in the count.
  if (stated === 0 && Number.isInteger(room)) return room;
  if (stated > room) reader.fail(noRoom(stated, "triangles"));
  const rest = reader.bytes.subarray(reader.at + TRIANGLE_BYTES * stated);
  if (rest.length >= TRIANGLE_BYTES && rest.some((byte) => byte !== 0)) {
    reader.fail(`The header counts ${stated} triangles, but the file holds ${Math.floor(room)}`);
  }
  return stated;
}

function weldTriangles(
  view: DataView,
  first: number,
  { welder, corners }: { welder: NodeWelder; corners: Uint32Array },
  context: ReadContext,
): void {
  for (let next = 0, triangle = first; next < corners.length; triangle++) {
    // The stored normal comes first. It is often zero or wrong, so the winding counts instead.
    const start = HEADER_BYTES + TRIANGLE_BYTES * triangle + 12;
    for (let offset = start; offset < start + 36; offset += 12) {
      const x = view.getFloat32(offset, true), y = view.getFloat32(offset + 4, true);
      const z = view.getFloat32(offset + 8, true);
      if (Number.isFinite(x + y + z)) corners[next++] = welder.nodeAt(x, y, z);
      else if (allowsGaps(context)) corners[next++] = gapIn(welder);
      else {
        throw new FormatError(`Triangle ${triangle} has a corner at ${x} ${y} ${z}${GAP_REMEDY}`, {
          offset,
        });
      }
    }
  }
}

/** One node for all corners that are not finite, since NaN equals nothing. */
function gapIn(welder: NodeWelder): number {
  return welder.nodeAt(Infinity, 0, 0);
}

/** Each solid becomes a patch. */
export function readAsciiSTL(bytes: Uint8Array, context: ReadContext): MeshFile {
  const text = new TextScanner(bytes, { separators: "\0" });
  const patches: PatchData[] = [];
  let space;
  do {
    text.expect("solid");
    checkLimit(patches.length + 1, "patches", text.location);
    const title = text.restOfLine();
    space ??= declaredSpace(title);
    patches.push({
      ...readSolid(text, context),
      label: title.replace(/\s*\bSPACE=\w+/, "") || undefined,
    });
    text.skipLine();
  } while (text.hasMore());
  return { patches, space };
}

function readSolid(text: TextScanner, context: ReadContext): PatchData {
  const welder = new NodeWelder(), faces = new ListBuilder();
  const coordinate = (): number => coordinateOnLine(text, context);
  if (text.accept("color")) text.skipLine();
  while (text.accept("facet")) {
    if (text.accept("normal")) {
      for (let i = 0; i < 3 && text.hasMoreOnLine(); i++) text.number();
    }
    text.expect("outer");
    text.expect("loop");
    let corners = 0;
    for (; text.accept("vertex"); corners++) {
      const x = coordinate(), y = coordinate(), z = coordinate();
      faces.push([x, y, z].every(Number.isFinite) ? welder.nodeAt(x, y, z) : gapIn(welder));
    }
    if (corners < 3) text.unexpected('"vertex"', text.word());
    faces.endList();
    text.expect("endloop");
    text.expect("endfacet");
  }
  if (!text.accept("endsolid") && !(text.accept("end") && text.accept("solid"))) {
    text.unexpected('"facet" or "endsolid"', text.word());
  }
  return { positions: welder.finish(), faces: faces.finish() };
}
