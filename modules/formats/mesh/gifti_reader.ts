import type { Label } from "../../geometry/image/labels.ts";
import { identity, isAffine, type Matrix4, toMatrix } from "../../math/matrix.ts";
import {
  childNamed,
  childrenNamed,
  FormatError,
  parseFinite,
  stemOf,
  type XmlElement,
} from "../io/mod.ts";
import { type Column, columnOf, toValueLists } from "./columns.ts";
import {
  type GiftiArray,
  giftiArrays,
  giftiLabels,
  metadataOf,
  parseGifti,
} from "./gifti_arrays.ts";
import { noFaces } from "./list_builder.ts";
import { checkedTriangles, checkPositions } from "./mesh_checks.ts";
import { labelColors, likelyFull, toColors } from "./mesh_colors.ts";
import type { MeshFile, NodeValues, ReadContext } from "./mesh_file.ts";
import { placedBy } from "./patches.ts";

const SCANNER_SPACE = "NIFTI_XFORM_SCANNER_ANAT";

export function readGifti(bytes: Uint8Array, context: ReadContext): MeshFile {
  const root = parseGifti(bytes);
  const arrays = giftiArrays(root, { path: context.file ?? "", size: bytes.length });
  const [points, triangles] = ["POINTSET", "TRIANGLE"].map((intent) => onlyArray(arrays, intent));
  if (!points) {
    throw new FormatError(
      'This GIfTI file holds no nodes. Give it as the option "values" when loading its surface',
    );
  }
  const positions = points.values, count = positions.length / 3;
  checkPositions(positions, context, { line: points.element.line });
  const { columns, colors } = nodeValues(arrays, { labels: giftiLabels(root), count });
  const patch = {
    positions,
    faces: triangles
      ? checkedTriangles(triangles.values, count, { line: triangles.element.line })
      : noFaces(),
    colors,
    valueLists: toValueLists(columns),
    label: metadataOf(points.element, "AnatomicalStructurePrimary") ?? metadataOf(root, "Label"),
  };
  const matrix = scannerMatrix(points.element, context);
  return { patches: [matrix ? placedBy(patch, matrix) : patch], space: "RAS" };
}

/** The arrays of a file such as `thickness.shape.gii`, for a surface of `count` nodes. */
export function readGiftiValues(bytes: Uint8Array, path: string, count: number): NodeValues {
  const root = parseGifti(bytes), arrays = giftiArrays(root, { path, size: bytes.length });
  const unnamed = stemOf(path).replace(/\.(shape|func|label|time|vector|rgba)$/i, "").replace(
    /^[lr]h\./,
    "",
  );
  return nodeValues(arrays, { labels: giftiLabels(root), count, unnamed });
}

function onlyArray(arrays: readonly GiftiArray[], intent: string): GiftiArray | undefined {
  const [first, second] = arrays.filter((array) => array.intent === intent);
  if (!second && (!first || first.width === 3)) return first;
  throw new FormatError(`There must be one ${intent} array, of three columns`, {
    line: (second ?? first).element.line,
  });
}

function nodeValues(
  arrays: readonly GiftiArray[],
  { labels, count, unnamed }: { labels: Map<number, Label>; count: number; unnamed?: string },
): NodeValues {
  const columns: Column[] = [];
  let colors: Float64Array | undefined;
  for (const { intent, name, width, values, element } of arrays) {
    if (intent === "POINTSET" || intent === "TRIANGLE") continue;
    const location = { line: element.line };
    if (intent === "NODE_INDEX") throw new FormatError("Sparse arrays are not read", location);
    if (values.length !== width * count) {
      throw new FormatError(
        `An array has ${values.length / width} values for ${count} nodes`,
        location,
      );
    }
    if (/^RGBA?_VECTOR$/.test(intent) && (width === 3 || width === 4)) {
      colors = toColors(values, width, likelyFull(values));
      continue;
    }
    if (intent === "LABEL" && width === 1) colors ??= labelColors(values, labels);
    // FreeSurfer names an array by the path that it had on someone's disc.
    const title = (/^(\/|[a-z]:\\)/i.test(name) ? "" : name) || unnamed || intent.toLowerCase() ||
      "values";
    for (let k = 0; k < width; k++) {
      const suffix = width === 1 ? "" : `_${intent === "VECTOR" && width === 3 ? "xyz"[k] : k}`;
      columns.push({ name: title + suffix, values: columnOf(values, width, k) });
    }
  }
  return { columns, colors };
}

/** Only a matrix into the scanner's space is applied, as that is where the images lie. */
function scannerMatrix(points: XmlElement, context: ReadContext): Matrix4 | undefined {
  const transforms = childrenNamed(points, "CoordinateSystemTransformMatrix").map((element) => {
    const [from, to, text] = ["DataSpace", "TransformedSpace", "MatrixData"]
      .map((name) => childNamed(element, name)?.text.trim() ?? "");
    const location = { line: element.line };
    const numbers = text
      ? text.split(/\s+/).map((word) => parseFinite(word, "MatrixData", location))
      : identity().flat();
    if (numbers.length !== 16) throw new FormatError("MatrixData must be 16 numbers", location);
    return { from, to, matrix: toMatrix(numbers, "MatrixData") };
  }).filter(({ from, matrix }) => from !== SCANNER_SPACE && `${matrix}` !== `${identity()}`);
  const chosen = transforms.find(({ to, matrix }) => to === SCANNER_SPACE && isAffine(matrix));
  if (chosen) context.note("The file's matrix into the scanner's space is applied");
  else if (transforms.length > 0) {
    context.note(`The file's matrix into ${transforms[0].to.slice(0, 64)} is not applied`);
  }
  return chosen?.matrix;
}
