/** VTK's images: legacy `STRUCTURED_POINTS`, and `.vti`. @module */
import { PagedImage, type VoxelArray } from "../../geometry/image/paged_image.ts";
import { VOXEL_CLASSES, voxelCount } from "../../geometry/image/voxel_types.ts";
import { describe } from "../../math/checks.ts";
import { add, scale, type Vec3 } from "../../math/vector.ts";
import {
  childNamed,
  childrenNamed,
  FormatError,
  headOf,
  parseFinite,
  type Space,
  withAsciiBytes,
} from "../io/mod.ts";
import { checkLimit } from "../mesh/mesh_checks.ts";
import type { VtkArray } from "../mesh/vtk_data.ts";
import { isLegacyVTK, openLegacyVTK } from "../mesh/vtk_legacy_reader.ts";
import { arraysOf, openXmlVTK } from "../mesh/vtk_xml_reader.ts";
import { scaleGrid, TO_LPS, voxelToWorldOf } from "./grid.ts";
import { COLOR_CHANNELS, type LoadedImage } from "./loaded_image.ts";
import {
  checkedCount,
  decodeVoxels,
  separateChannels,
  type StoredType,
  typeInMemory,
} from "./voxel_bytes.ts";

/** A lattice of points, and the array that is to be its image. */
interface Lattice {
  readonly dimensions: number[];
  readonly origin: number[];
  readonly spacing: number[];
  /** A matrix row by row, whose columns are the axes. */
  readonly direction: number[];
  /** The index of the first point. */
  readonly start?: number[];
  readonly array?: VtkArray;
  /** Whether the values belong to the cells between the points. */
  readonly onCells: boolean;
  readonly arrayCount: number;
  readonly space?: Space;
}

const UPRIGHT = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const NO_IMAGE = "This VTK file holds no image on an even grid. A surface is read with loadWEM";

export function readVtkImage(file: Uint8Array, undeclared: Space): LoadedImage {
  const bytes = withAsciiBytes(file);
  const lattice = (isLegacyVTK(headOf(bytes)) ? legacyLattice : xmlLattice)(bytes);
  const { dimensions, spacing, direction, start = [0, 0, 0], array, onCells, arrayCount } = lattice;
  if (!array) throw new FormatError("The image has no array of values");
  const sizes = sizesOf(dimensions, onCells), data = voxelsOf(array, sizes);
  const axes = spacing.map((step, i) =>
    scale([direction[i], direction[3 + i], direction[6 + i]], step)
  );
  const origin = axes.map((axis, i) =>
    scale(axis, start[i] + (onCells && dimensions[i] > 1 ? 0.5 : 0))
  )
    .reduce(add, lattice.origin as Vec3);
  const isColor = array.role === "color_scalars" && (array.width === 3 || array.width === 4);
  const image = PagedImage.from({
    data: separateChannels(data, array.width),
    extent: [...sizes, array.width],
    voxelToWorld: voxelToWorldOf(scaleGrid({ origin, axes }, TO_LPS[lattice.space ?? undeclared])),
    dimensionInfo: isColor ? { c: COLOR_CHANNELS.slice(0, array.width) } : {},
  });
  return {
    image,
    notes: arrayCount > 1
      ? [`Of its ${arrayCount} arrays, only ${describe(array.name)} is read.`]
      : [],
  };
}

function sizesOf(dimensions: number[], onCells: boolean): number[] {
  return dimensions.map((size) => onCells && size > 1 ? size - 1 : size);
}

function voxelsOf(
  { type: name, width, values, stored, role, location }: VtkArray,
  sizes: number[],
): VoxelArray {
  const isFraction = role === "color_scalars" && !stored;
  const type =
    (isFraction
      ? "unsigned int8"
      : name.replace("uint", "unsigned int").replace("float32", "float").replace(
        "float64",
        "double",
      )) as StoredType;
  const count = checkedCount([...sizes, width], type);
  const voxels = stored
    ? decodeVoxels(stored.bytes, 0, { type, count, bigEndian: stored.bigEndian })
    : new VOXEL_CLASSES[typeInMemory(type)](values.length);
  if (stored ? stored.bytes.length !== voxels.byteLength : values.length !== count) {
    throw new FormatError(`The array does not fit ${sizes.join(" × ")} voxels`, location);
  }
  values.forEach((written, i) => {
    const value = voxels[i] = isFraction ? Math.round(255 * written) : written;
    if (voxels[i] === value || !type.includes("int")) return;
    throw new FormatError(`Voxel ${i} must be a number of type ${type}, got ${written}`, location);
  });
  return voxels;
}

function legacyLattice(bytes: Uint8Array): Lattice {
  const { text, sections, dataset, space } = openLegacyVTK(bytes);
  if (dataset !== "structured_points") text.fail(NO_IMAGE);
  const place: Record<string, number[]> = {
    dimensions: [0, 0, 0],
    origin: [0, 0, 0],
    spacing: [1, 1, 1],
    direction: UPRIGHT,
  };
  const found: { array: VtkArray; onCells: boolean }[] = [];
  let scope: { onCells: boolean; tuples: number } | undefined;
  while (text.hasMore()) {
    const section = text.word().toLowerCase().replace("aspect_ratio", "spacing");
    if (Object.hasOwn(place, section)) place[section] = place[section].map(() => text.number());
    else if (section === "point_data" || section === "cell_data") {
      scope = { onCells: section === "cell_data", tuples: text.count("entries") };
    } else {
      const arrays = sections.arrays(section, scope?.tuples ?? 0);
      for (const array of arrays) if (scope) found.push({ array, onCells: scope.onCells });
      checkLimit(found.length, "columns", {});
    }
  }
  const candidates = found.toSorted((a, b) => Number(a.onCells) - Number(b.onCells));
  const { array, onCells = false } =
    candidates.find(({ array }) => array.role?.endsWith("scalars")) ?? candidates[0] ?? {};
  const { dimensions, origin, spacing, direction } = place;
  return {
    dimensions,
    origin,
    spacing,
    direction,
    array,
    onCells,
    arrayCount: found.length,
    space: space(),
  };
}

function xmlLattice(bytes: Uint8Array): Lattice {
  const { root, arrays, space } = openXmlVTK(bytes), data = childNamed(root, "ImageData");
  if (!data) throw new FormatError(NO_IMAGE, { line: root.line });
  const [piece, second] = childrenNamed(data, "Piece"), location = { line: data.line };
  if (!piece || second) throw new FormatError("An image must be in one piece", location);
  const numbers = (name: string, missing: number[]): number[] => {
    const words = (piece.attributes[name] ?? data.attributes[name])?.trim().split(/\s+/);
    if (words && words.length !== missing.length) {
      throw new FormatError(
        `${name} must be ${missing.length} numbers, got ${words.length}`,
        location,
      );
    }
    return words?.map((word) => parseFinite(word, name, location)) ?? missing;
  };
  const extent = numbers("Extent", [0, -1, 0, -1, 0, -1]),
    start = [extent[0], extent[2], extent[4]];
  const dimensions = start.map((first, i) => extent[2 * i + 1] - first + 1);
  checkedCount(dimensions, "unsigned int8");
  const [points, cells] = ["PointData", "CellData"].map((name) => childNamed(piece, name));
  const onCells = arraysOf(points).length === 0, section = onCells ? cells : points;
  const element =
    arraysOf(section).find(({ attributes }) => attributes.Name === section!.attributes.Scalars) ??
      arraysOf(section)[0];
  return {
    dimensions,
    start,
    origin: numbers("Origin", [0, 0, 0]),
    spacing: numbers("Spacing", [1, 1, 1]),
    direction: numbers("Direction", UPRIGHT),
    array: element && arrays.numbers(element, voxelCount(sizesOf(dimensions, onCells)), true),
    onCells,
    arrayCount: arraysOf(points).length + arraysOf(cells).length,
    space,
  };
}
