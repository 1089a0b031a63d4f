/** Takes a closed mesh apart into solids that may overlap, each with its cavities. @module */
import { invertLists, listAt, triangleLists } from "../../geometry/wem/index_lists.ts";
import { PartVolumes } from "../../geometry/wem/measure/part_volumes.ts";
import { closureOf, type Triangles } from "../../geometry/wem/topology/closure.ts";
import { enclosedPoints } from "../../geometry/wem/topology/enclosure.ts";
import { boxAround, boxesWithin } from "../../math/box.ts";
import { indexRange } from "../../math/order.ts";
import { pickRows } from "../../math/rows.ts";
import { concatenated } from "../../math/statistics.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { wholeTriangles, withOwnNodes } from "../surfaces/surface.ts";
import type { Traced } from "./transfer.ts";

/** So many nodes of a cavity vote on whether a shell is around it; some may touch that shell. */
const WITNESSES = 9;

/** The solids face outward, also if the mesh is inside out. `mesh` must have a definite volume. */
export function solidsOf(mesh: Triangles, input: string): Traced[] {
  const joined = closureOf(mesh).indices, sources = wholeTriangles(joined);
  const whole = { positions: mesh.positions, indices: pickRows(joined, 3, sources), sources };
  const parts = new PartVolumes(whole), signed = parts.at(whole.positions);
  const sign = Math.sign(signed.reduce((a, b) => Math.abs(b) > Math.abs(a) ? b : a, 0));
  if (sign < 0) {
    for (let at = 0; at < whole.indices.length; at += 3) {
      whole.indices.subarray(at, at + 3).reverse();
    }
  }
  const volumes = signed.map((volume) => sign * volume);
  const trianglesOf = invertLists({
    starts: indexRange(sources.length + 1),
    items: sources.map((_, triangle) => parts.partOf[whole.indices[3 * triangle]]),
  }, volumes.length);
  const renumbered = new Int32Array(whole.positions.length / 3).fill(-1);
  const meshOf = (chosen: number[]): Traced => {
    const triangles = Uint32Array.from(chosen.values().flatMap((i) => listAt(trianglesOf, i)));
    const own = { positions: whole.positions, indices: pickRows(whole.indices, 3, triangles) };
    return { ...withOwnNodes(own, renumbered), sources: pickRows(sources, 1, triangles) };
  };

  const all = Array.from(volumes.keys()).sort((a, b) => volumes[b] - volumes[a]);
  const outer = all.filter((part) => volumes[part] > 0), shells = outer.map((i) => meshOf([i]));
  const inner = all.filter((part) => volumes[part] < 0);
  const owners = ownersOf(inner.map((i) => meshOf([i])), shells);
  if (owners.includes(-1)) {
    throw new InvalidObjectError(
      `${input} has a part that is inside out, yet is no cavity. Turn it with WEMPurge`,
    );
  }
  const cavities = Map.groupBy(inner, (_, i) => owners[i]);
  return shells.map((shell, i) =>
    cavities.has(i) ? meshOf([outer[i], ...cavities.get(i)!]) : shell
  );
}

/** For each cavity the last of the shells that is around it, or -1. */
function ownersOf(cavities: Triangles[], shells: Triangles[]): number[] {
  const owners = cavities.map(() => -1);
  const within = boxesWithin(cavities.map(({ positions }) => boxAround(positions)!));
  const witnesses = cavities.map(({ positions }) => {
    const step = positions.length / 3 / WITNESSES;
    return pickRows(positions, 3, indexRange(WITNESSES).map((i) => i * step));
  });
  shells.forEach(({ positions, indices }, shell) => {
    const candidates = within(boxAround(positions)!);
    if (candidates.length === 0) return;
    const points = concatenated(Float64Array, candidates.map((cavity) => witnesses[cavity]));
    const inside = enclosedPoints(positions, triangleLists(indices), points);
    candidates.forEach((cavity, i) => {
      const votes = inside.subarray(WITNESSES * i, WITNESSES * (i + 1)).reduce((a, b) => a + b);
      if (votes === WITNESSES || (votes > 0 && owners[cavity] < 0)) owners[cavity] = shell;
    });
  });
  return owners;
}
