/** What several mesh modules say about a result that may not be what was meant. */
import { usedNodes } from "../../geometry/wem/edit/rebuild.ts";
import { areaAndVolume, volumeAbout } from "../../geometry/wem/measure/size.ts";
import { volumeProblem } from "../../geometry/wem/measure/solid.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { seamEdges } from "../../geometry/wem/topology/closure.ts";
import type { WEM } from "../../geometry/wem/wem.ts";
import { vectorAt } from "../../math/vector.ts";

const NOTABLE_CHANGE = 0.1;

/** About the closed patch whose volume changed most, if that was by over a tenth. */
export function volumeChange(
  before: readonly WEMPatch[],
  after: readonly WEMPatch[],
): string | null {
  let worst = NOTABLE_CHANGE, text: string | null = null;
  before.forEach((patch, index) => {
    const apex = vectorAt(patch.positions, patch.triangles.indices[0] ?? 0);
    const [from, to] = [patch, after[index]].map(({ triangles }) => volumeAbout(triangles, apex));
    const change = Math.abs(to / from - 1);
    if (!(change > worst)) return;
    const isSolid = Math.abs(from) > 1e-12 * areaAndVolume(patch, apex).area ** 1.5;
    if (!isSolid || volumeProblem(patch.triangles)) return;
    const [first, second] = [from, to].map((volume) => +(Math.sign(from) * volume).toPrecision(3));
    const subject = before.length > 1 ? `The volume of patch ${patch.getId()}` : "The volume";
    text = `${subject} went from ${first} to ${second} mm³`;
    worst = change;
  });
  return text;
}

/** For modules that take edges between unjoined nodes for a border. */
export function unjoinedNodes(patches: readonly WEMPatch[]): string | null {
  const count = patches.reduce((sum, patch) => sum + seamEdges(patch.triangles), 0);
  if (count === 0) return null;
  return `${count} edges count as open only because their nodes are not joined: run WEMPurge first`;
}

/** For measures over nodes, in which those that belong to no surface count too. */
export function strayNodes(wem: WEM, input: string): string | null {
  const count = wem.patches.reduce((sum, patch) => {
    if (patch.getNumFaces() === 0) return sum;
    return usedNodes(patch.faces, patch.getNumNodes()).reduce((n, used) => n + 1 - used, sum);
  }, 0);
  return count ? `${count} nodes of ${input} have no face, yet count: WEMPurge removes them` : null;
}

/** About a patch that was turned outward as a whole, within the box of one that was not. */
export function turnedCavity(
  patches: readonly WEMPatch[],
  turned: ReadonlySet<WEMPatch>,
): string | null {
  const walls = patches.filter((patch) => !turned.has(patch));
  for (const patch of turned) {
    const box = patch.getNumFaces() > 0 && patch.getBoundingBox();
    const wall = box && walls.find((other) => {
      const around = other.getBoundingBox();
      return around?.min.every((min, k) => min < box.min[k] && box.max[k] < around.max[k]);
    });
    if (!wall) continue;
    return `Patch ${patch.getId()} faced inward within patch ${wall.getId()}, and is now a solid. ` +
      "If it is a cavity, merge first with WEMModify's mergeAllPatchesIntoSinglePatch";
  }
  return null;
}
