/** The segments that 3D Slicer lists in the header of a `.seg.nrrd`. @module */
import type { Label } from "../../geometry/image/labels.ts";
import type { PagedImage, VoxelArray } from "../../geometry/image/paged_image.ts";
import { typeHolding, VOXEL_CLASSES, voxelTypeOf } from "../../geometry/image/voxel_types.ts";
import type { Vec3 } from "../../math/vector.ts";
import { FormatError } from "../io/mod.ts";
import type { HeaderField } from "./text_header.ts";
import { checkedCount, distinctValues } from "./voxel_bytes.ts";

interface Segment extends Label {
  readonly layer: number;
  /** Left out by Slicer 4.10 and earlier, where a segment is all that is not 0 in its layer. */
  readonly value?: number;
}

const MAX_SEGMENTS = 65_535;

/** The image with its labels. A value that several layers use for different segments is renumbered. */
export function withSegments(
  image: PagedImage,
  pairs: ReadonlyMap<string, HeaderField>,
  notes: string[],
): PagedImage {
  const [x, y, z, c, t, u] = image.imageExtent(), layers = c * t * u;
  const segments = segmentsOf(pairs, layers);
  if (segments.length === 0) return image;
  const labels = new Map<number, Label>(), changes: (Segment & { number: number })[] = [];
  let highest: number | undefined;
  for (const segment of segments) {
    const { name, color, layer, value } = segment, earlier = labels.get(value ?? NaN);
    let number = value ?? layer + 1;
    if (earlier && (earlier.name !== name || `${earlier.color}` !== `${color}`)) {
      highest ??= segments.reduce(
        (most, each) => Math.max(most, each.value ?? 0),
        Math.ceil(image.valueRange()[1]),
      );
      number = ++highest;
    }
    labels.set(number, { name, color });
    if (number !== value) changes.push({ ...segment, number });
  }
  const moved = changes.filter(({ value }) => value !== undefined);
  if (moved.length > 0) {
    const listed = moved.slice(0, 5).map(({ name, number }) => `${name} is ${number}`).join(", ");
    notes.push(
      `Segments that shared a value are renumbered: ${listed}${moved.length > 5 ? "…" : "."}`,
    );
  }
  const data = changes.length > 0 ? renumbered(image.data, x * y * z, changes) : image.data;
  // ITK writes the layers of a segmentation that it has read as the components of a vector.
  return image.with({
    data,
    labels,
    ...c > 1 && { extent: [x, y, z, 1, layers], dimensionInfo: {} },
  });
}

function segmentsOf(pairs: ReadonlyMap<string, HeaderField>, layers: number): Segment[] {
  const source = pairs.get("Segmentation_SourceRepresentation") ??
    pairs.get("Segmentation_MasterRepresentation");
  if (source?.text.startsWith("Fractional")) {
    throw source.error("is a fractional label map, which is not read. Export a binary one");
  }
  const indices = new Set(
    [...pairs.keys()].flatMap((key) =>
      /^Segment(\d+)_(?:ID|Name|LabelValue)$/.exec(key)?.[1] ?? []
    ),
  );
  if (indices.size > MAX_SEGMENTS) {
    throw new FormatError(`There are more segments than the limit of ${MAX_SEGMENTS}`);
  }
  const places = new Set<string>();
  return [...indices].sort((a, b) => Number(a) - Number(b)).map((index, rank) => {
    const get = (key: string): HeaderField | undefined => pairs.get(`Segment${index}_${key}`);
    const value = get("LabelValue")?.integers(1, -(2 ** 31), 2 ** 31 - 1)[0];
    const layer = get("Layer")?.integers(1, 0, layers - 1)[0] ?? (value === undefined ? rank : 0);
    if (layer >= layers || places.size === places.add(`${layer} ${value}`).size) {
      throw new FormatError(`Segment${index} has no layer and value of its own`);
    }
    const color = get("Color")?.numbers(3).map((channel) => Math.min(1, Math.max(0, channel)));
    return {
      name: (get("Name") ?? get("ID"))?.text ?? "",
      color: color as Vec3 | undefined,
      layer,
      value,
    };
  });
}

function renumbered(
  stored: VoxelArray,
  layerSize: number,
  changes: readonly (Segment & { number: number })[],
): VoxelArray {
  const own = voxelTypeOf(stored);
  const fitting = typeHolding(changes.map(({ number }) => number), own);
  const type = fitting === own
    ? own
    : stored.BYTES_PER_ELEMENT === 1 && fitting === "int16"
    ? fitting
    : "double";
  const data = new VOXEL_CLASSES[type](checkedCount([stored.length], type));
  data.set(stored);
  for (const [layer, group] of Map.groupBy(changes, ({ layer }) => layer)) {
    const numbers = new Map(group.map(({ value, number }) => [value, number]));
    for (let i = layer * layerSize, end = i + layerSize; i < end; i++) {
      if (data[i] !== 0) data[i] = numbers.get(data[i]) ?? numbers.get(undefined) ?? data[i];
    }
  }
  return data;
}

/** The header lines for each value that has a label or occurs; nothing if it is no label map. */
export function segmentLines(image: PagedImage): string[] | undefined {
  const [x, y, z, c, t, u] = image.imageExtent(), size = x * y * z;
  if (c * u > 1) return undefined;
  const used = Array.from(
    { length: t },
    (_, layer) =>
      distinctValues(image.data.subarray(layer * size, (layer + 1) * size), MAX_SEGMENTS),
  );
  const segments = used.flatMap((values, layer) =>
    [...values ?? [NaN]].map((value) => ({ value, layer }))
  );
  const present = new Set(segments.map(({ value }) => value));
  for (const value of image.labels.keys()) {
    if (!present.has(value)) segments.push({ value, layer: 0 });
  }
  if (segments.length > MAX_SEGMENTS || segments.some(({ value }) => (value | 0) !== value)) {
    return undefined;
  }
  const lines = segments.filter(({ value }) => value !== 0).sort((a, b) => a.value - b.value)
    .flatMap(({ value, layer }, i) => {
      const { name = `Label ${value}`, color } = image.labels.get(value) ?? {};
      return [
        `ID:=Segment_${i + 1}`,
        `Name:=${name.replaceAll("\\", "\\\\").replace(/\r\n?|\n/g, "\\n")}`,
        "NameAutoGenerated:=0",
        ...color ? [`Color:=${color.join(" ")}`, "ColorAutoGenerated:=0"] : [],
        `LabelValue:=${value}`,
        `Layer:=${layer}`,
        `Extent:=0 ${x - 1} 0 ${y - 1} 0 ${z - 1}`,
      ].map((line) => `Segment${i}_${line}`);
    });
  return [
    ...lines,
    "Segmentation_ContainedRepresentationNames:=Binary labelmap|",
    "Segmentation_MasterRepresentation:=Binary labelmap",
    "Segmentation_ReferenceImageExtentOffset:=0 0 0",
  ];
}
