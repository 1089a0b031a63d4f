/** Has the kernels in assembly/ follow a ray through a volume for each pixel. @module */
import { identity, invert, multiply } from "../../math/matrix.ts";
import { type Lane, runChunks } from "../../parallel/chunks.ts";
import type { Lighting, Plane } from "../../scene/draw/draw_list.ts";
import { type Density, FULL_EDGE, SOLID_CUT, SPENT } from "../../viewer/volume/density.ts";
import type { Projection } from "../raster/projection.ts";
import type { Stage } from "../raster/stage.ts";
import { KERNELS } from "./binaries.ts";
import { blocksOf } from "./blocks.ts";
import { lightMapOf, MAP_UNIT, mapSideFor } from "./light_map.ts";
import { WithRim } from "./rim.ts";
import { type Band, Veil, veilBytes } from "./veil.ts";

/** The rows of pixels in one chunk. */
const BAND = 8;
/**
 * A step is lit by a rough slope if its share of the pixel, times the change of its bytes plus 8, is
 * below this. The errors even out, unless the voxels are so few that each covers many pixels.
 */
const FAINT = 0.3, FEW_VOXELS = 2e6;

/** Calls `paint` for each band of the picture, from the top. Its veil lasts for that call. */
export function marchVolume(
  density: Density,
  stage: Stage,
  lighting: Lighting,
  paint: (band: Band, veil: Veil) => void,
): void {
  const { projection } = stage, { width, height } = projection, { extent, entries } = density;
  const bands = Array.from({ length: Math.ceil(height / BAND) }, (_, i): Band => (
    { top: i * BAND, rows: Math.min(BAND, height - i * BAND) }
  ));
  const laneBytes = Math.max(...bands.map((band) => veilBytes(stage, band)));
  const veilIn = (chunk: number, { buffer, address }: Lane): Veil =>
    new Veil(stage, bands[chunk], density.mip, new Uint8Array(buffer, address, laneBytes));
  const toGrid = multiply(density.toGrid, invert(projection.viewMatrix(identity()))!).slice(0, 3);
  const voxels = new WithRim(density.bytes, extent), { origin, rowBytes, sliceBytes } = voxels;
  const { counts: [across, down], maxima } = blocksOf(density), { table, shaded } = density;
  const mapSide = mapSideFor(density), faint = density.bytes.length > FEW_VOXELS ? FAINT : 0;
  let lastClear = -1;
  while (lastClear < 255 && table[4 * (lastClear + 1) + 3] === 0) lastClear++;
  runChunks({
    binary: KERNELS,
    chunks: bands.length,
    laneBytes,
    common: [
      cameraNumbers(density, projection, toGrid),
      Float32Array.from(slopesToView(toGrid)),
      shaded ? lightMapOf(lighting, mapSide) : new Uint16Array(),
      table,
      density.segments,
      maxima,
      voxels,
      ...entries ? [new WithRim(entries, extent)] : [],
    ],
    fill(chunk, lane) {
      const [camera, toView, lights, colors, segments, blocks, bytes, labels] = lane.common;
      const veil = veilIn(chunk, lane), { top, rows } = bands[chunk];
      veil.placeStops();
      return [
        [
          "useVoxels",
          bytes + origin,
          entries ? labels + origin : 0,
          rowBytes,
          sliceBytes,
          ...extent,
        ],
        ["useColors", colors],
        ["useBlocks", blocks, across, down],
        ["useSegments", segments, lastClear, SPENT, SOLID_CUT, faint],
        ["useLights", shaded ? lights : 0, mapSide, MAP_UNIT, toView, 2 * FULL_EDGE],
        ["useCamera", camera],
        ["marchPixels", top, width, rows, veil.starts.byteOffset, veil.stops.byteOffset],
      ];
    },
    drain: (chunk, lane) => paint(bands[chunk], veilIn(chunk, lane)),
  });
}

/** The `Camera` of assembly/pixels.ts, and what follows it. `toGrid` leads from view space. */
function cameraNumbers(density: Density, projection: Projection, toGrid: number[][]): Float64Array {
  const { perspective, zoom, near, unit } = projection, { step, mip, clips, extent } = density;
  const faces = toGrid.flatMap(([a, b, c, d], axis): Plane[] => [
    [a, b, c, -d],
    [-a, -b, -c, d - extent[axis]],
  ]);
  return Float64Array.from([
    [+perspective, projection.rayX(0.5), projection.rayY(0.5), 1 / zoom, near, step / unit],
    [+mip, clips.length],
    ...toGrid.map((row) => row.with(3, row[3] - 0.5)),
    ...clips.map((plane) => projection.viewPlane(plane)),
    ...faces,
  ].flat());
}

/** Only directions matter, so the rows are scaled to what float32 holds well. */
function slopesToView(toGrid: number[][]): number[] {
  const transposed = [0, 1, 2].flatMap((column) => toGrid.map((row) => row[column]));
  const largest = Math.max(...transposed.map(Math.abs));
  return transposed.map((value) => value / largest);
}
