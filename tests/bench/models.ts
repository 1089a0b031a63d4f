import { createContext, loadImage, loadWEM, type PagedImage, WEM } from "fieldbook";
import { boxCenter, boxRadius } from "../../modules/math/box.ts";
import { add, normalize, scale, subtract } from "../../modules/math/vector.ts";
import { dragon, headMRI } from "../../notebooks/data.ts";
import { seededRandom } from "../support/random.ts";

export interface Rays {
  origins: Float64Array;
  directions: Float64Array;
}

export const loadDragon = async () => loadWEM(await dragon(1));

export function isoSurface(image: PagedImage, level: number): WEM {
  const iso = createContext().addModule("WEMIsoSurface");
  iso.field("isoMinValue").value = level;
  iso.field("input0").setObject(image);
  return iso.field("outWEM").object()!;
}

export const loadHead = async () => isoSurface(loadImage(await headMRI()), 110);

/** Ten copies in two rows, as one patch. */
export function tenfold(wem: WEM): WEM {
  const { min, max } = wem.getBoundingBox()!, { positions, indices } = wem.toTriangles();
  const copies = Array.from({ length: 10 }, (_, copy) => {
    const steps = [copy % 2, 0, copy >> 1].map((step, axis) => step * (max[axis] - min[axis]));
    return { positions: positions.map((value, i) => value + steps[i % 3]), faces: indices };
  });
  const all = WEM.from(copies).toTriangles();
  return WEM.from({ positions: all.positions, faces: all.indices });
}

export function pointsInBox(wem: WEM, count: number): Float64Array {
  const { min, max } = wem.getBoundingBox()!, random = seededRandom(1);
  return new Float64Array(3 * count).map((_, i) =>
    min[i % 3] + random() * (max[i % 3] - min[i % 3])
  );
}

/** Random nodes, each moved by up to half a percent of the model's diagonal along each axis. */
export function pointsNearSurface(wem: WEM, count: number): Float64Array {
  const reach = boxRadius(wem.getBoundingBox()!) / 100, random = seededRandom(2);
  const { positions } = wem.patches[0];
  let node = 0;
  return new Float64Array(3 * count).map((_, i) => {
    if (i % 3 === 0) node = Math.floor(random() * positions.length / 3);
    return positions[3 * node + i % 3] + reach * (2 * random() - 1);
  });
}

/** From a surrounding sphere into the bounding box. */
export function randomRays(wem: WEM, count: number): Rays {
  const box = wem.getBoundingBox()!, center = boxCenter(box), radius = 2 * boxRadius(box);
  const origins = new Float64Array(3 * count), directions = pointsInBox(wem, count);
  const random = seededRandom(3);
  for (let at = 0; at < origins.length; at += 3) {
    const z = 2 * random() - 1, ring = Math.sqrt(1 - z * z), angle = 2 * Math.PI * random();
    const origin = add(center, scale([ring * Math.cos(angle), ring * Math.sin(angle), z], radius));
    origins.set(origin, at);
    directions.set(normalize(subtract(directions.subarray(at, at + 3), origin)), at);
  }
  return { origins, directions };
}

/** Row by row through the pixels of a square picture that the model fills. */
export function cameraRays(wem: WEM, side: number): Rays {
  const box = wem.getBoundingBox()!, eye = add(boxCenter(box), [0, 0, 2.5 * boxRadius(box)]);
  const origins = new Float64Array(3 * side * side).map((_, i) => eye[i % 3]);
  const directions = new Float64Array(origins.length);
  for (let i = 0; i < side * side; i++) {
    directions.set(normalize([i % side / side - 0.5, i / side / side - 0.5, -1.6]), 3 * i);
  }
  return { origins, directions };
}
