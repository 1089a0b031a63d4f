/**
 * The conversions of MeVisLab's PCLInventorTools: members of a point cloud as the lists of an
 * SoVertexProperty.
 *
 * @module
 */
import type { PointCloud } from "../../geometry/cloud/point_cloud.ts";
import { type IndexLists, listAt, listCount } from "../../geometry/wem/index_lists.ts";
import type { Vec3 } from "../../math/vector.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { toByte } from "../color/palette.ts";

export const DESTINATIONS = ["none", "vertex", "normal", "textureNormal", "orderedRGBA"] as const;
export const STORAGE_MODES = [
  "TO_NOWHERE",
  "SCALE_TO_ORDERED_RGB",
  "SCALE_TO_ORDERED_RGBA",
  "USE_ONLY_RGBA",
] as const;

type Destination = typeof DESTINATIONS[number];

export interface CloudConversion {
  positionsTo: Destination;
  normalsTo: Destination;
  storage: typeof STORAGE_MODES[number];
  useCurvature: boolean;
  rainbow: boolean;
  /** The values that map to the two ends of the colour scale. */
  range: number[];
}

export interface VertexLists {
  vertex: Float64Array;
  normal: Float64Array;
  texCoord: Float64Array;
  orderedRGBA: Uint32Array;
  /** A 2 for each line from a point along its normal. */
  numVertices: Int32Array;
}

export function convertCloud(cloud: PointCloud, conversion: CloudConversion): VertexLists {
  const { positionsTo, normalsTo, storage } = conversion;
  const normals = cloud.normals ?? new Float64Array(normalsTo === "none" ? 0 : 3 * cloud.size());
  const lists: VertexLists = {
    vertex: new Float64Array(),
    normal: new Float64Array(),
    texCoord: new Float64Array(),
    orderedRGBA: new Uint32Array(),
    numVertices: new Int32Array(),
    // PCL pads a position with a fourth number of 1, and a normal with 0.
    ...stored(cloud.positions, positionsTo, 1),
    ...stored(normals, normalsTo, 0),
  };
  if (storage === "USE_ONLY_RGBA") lists.orderedRGBA = ownColors(cloud);
  else if (storage !== "TO_NOWHERE") lists.orderedRGBA = valueColors(cloud, conversion);
  if (positionsTo === "vertex" && normalsTo === "vertex") {
    const colors = lists.orderedRGBA;
    lists.vertex = segmentEnds(cloud.positions, normals, 1);
    lists.orderedRGBA = new Uint32Array(2 * colors.length).map((_, i) => colors[i >> 1]);
    lists.numVertices = new Int32Array(cloud.size()).fill(2);
  }
  return lists;
}

/** Each position, followed by that position moved along its vector. */
export function segmentEnds(
  positions: Float64Array,
  vectors: Float64Array,
  factor: number,
): Float64Array {
  const ends = new Float64Array(2 * positions.length);
  for (let i = 0; i < positions.length; i++) {
    const at = 2 * i - i % 3;
    ends[at] = positions[i];
    ends[at + 3] = positions[i] + factor * vectors[i];
  }
  return ends;
}

/** The corners of all polygons, with -1 after each polygon. */
export function terminatedIndices(polygons: IndexLists | null): Int32Array {
  if (!polygons) return new Int32Array();
  const indices = new Int32Array(polygons.items.length + listCount(polygons)).fill(-1);
  for (let i = 0; i < listCount(polygons); i++) {
    indices.set(listAt(polygons, i), polygons.starts[i] + i);
  }
  return indices;
}

/** The member that stands for a point's brightness; `null` means zeros. */
function intensityReplacement(cloud: PointCloud): Float64Array | null {
  if (cloud.pointType === "XYZ") return null;
  return cloud.pointType === "XYZINormal" ? cloud.intensity : cloud.curvature;
}

/** Even steps of hue from red at 0 over green and blue to violet at 1. */
export function rainbow(value: number): Vec3 {
  const sixths = 4.5 * Math.min(1, Math.max(0, value));
  const channel = (peak: number): number => Math.min(1, Math.max(0, 2 - Math.abs(sixths - peak)));
  return [Math.max(channel(0), channel(6)), channel(2), channel(4)];
}

function stored(triples: Float64Array, to: Destination, fourth: number): Partial<VertexLists> {
  const count = triples.length / 3;
  switch (to) {
    case "none":
      return {};
    case "textureNormal":
      return { texCoord: new Float64Array(2 * count).map((_, i) => triples[i + (i >> 1)]) };
    case "orderedRGBA":
      return {
        orderedRGBA: new Uint32Array(count)
          .map((_, i) => pack(triples[3 * i], triples[3 * i + 1], triples[3 * i + 2], fourth)),
      };
    default:
      return { [to]: triples };
  }
}

function ownColors(cloud: PointCloud): Uint32Array {
  const packed = new Uint32Array(cloud.size()), bytes = cloud.colors;
  if (!bytes) return packed;
  return packed.map((_, i) =>
    pack(bytes[4 * i], bytes[4 * i + 1], bytes[4 * i + 2], bytes[4 * i + 3])
  );
}

function valueColors(cloud: PointCloud, conversion: CloudConversion): Uint32Array {
  const [min, max] = conversion.range;
  if (!(min < max)) {
    throw new InvalidParameterError(
      `inputRangeMin must be smaller than inputRangeMax, got ${min} and ${max}`,
    );
  }
  const values = conversion.useCurvature ? cloud.curvature : intensityReplacement(cloud);
  return new Uint32Array(cloud.size()).map((_, i) => {
    const value = ((values?.[i] ?? 0) - min) / (max - min) || 0;
    const [red, green, blue] = conversion.rainbow ? rainbow(value) : [value, value, value];
    const alpha = conversion.storage === "SCALE_TO_ORDERED_RGBA" ? value : 1;
    return pack(toByte(red), toByte(green), toByte(blue), toByte(alpha));
  });
}

/** 0xRRGGBBAA from numbers that are cut to whole bytes. */
function pack(red: number, green: number, blue: number, alpha: number): number {
  const byte = (value: number): number => Math.min(255, Math.max(0, value)) | 0;
  return (byte(red) << 24 | byte(green) << 16 | byte(blue) << 8 | byte(alpha)) >>> 0;
}
