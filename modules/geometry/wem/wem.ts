import { type Box, unionOfBoxes } from "../../math/box.ts";
import { checkedIndex } from "../../math/checks.ts";
import type { Vec3 } from "../../math/vector.ts";
import { isComputing } from "../../network/computation.ts";
import { Observable } from "../../network/observable.ts";
import { lateBound } from "../late_bound.ts";
import { areaOf, type CentroidKind, centroidOf, isClosed, volumeOf } from "./measure/solid.ts";
import { WEMPatch } from "./patch.ts";
import { patchFromInput, type PatchParts } from "./patch_input.ts";

/** What an edit in place has changed: the patches, or only their value lists. */
export type WEMEdit = "patches" | "values";

let nextId = 1;

/** A winged-edge mesh: a surface of one or more patches, in world space. */
export class WEM extends Observable {
  #patches: readonly WEMPatch[];
  readonly #name: string;
  readonly #id = nextId++;
  #edit?: WEMEdit;

  /**
   * Shares the patches' arrays and makes their ids unique. Scripts use `WEM.from`.
   * @internal
   */
  constructor(patches: readonly WEMPatch[] = [], name = "") {
    super();
    this.#patches = this.#adopt(patches);
    this.#name = name;
  }

  /** Makes a mesh with a patch for each record or patch given, and all those of each mesh. */
  static from(parts: PatchParts | WEMPatch | WEM | readonly (PatchParts | WEMPatch | WEM)[]): WEM {
    return new WEM(
      [parts].flat().flatMap((part) => {
        if (part instanceof WEM) return part.patches;
        return part instanceof WEMPatch ? part : patchFromInput(part);
      }),
    );
  }

  /** The patches. A change of shape gives a new array, so caches can use it as their key. */
  get patches(): readonly WEMPatch[] {
    return this.#patches;
  }

  /**
   * Edits the mesh in place, for `workDirectlyOnInputWEMs`.
   * @internal
   */
  replacePatches(patches: readonly WEMPatch[]): void {
    this.#patches = this.#adopt(patches);
    this.#announce("patches");
  }

  /**
   * The edit that the network is being told of at this moment, if any.
   * @internal
   */
  get announcedEdit(): WEMEdit | undefined {
    return this.#edit;
  }

  /** A number that no other WEM of this program has. */
  getId(): number {
    return this.#id;
  }

  /** The name of the mesh, or else the label of its first patch. */
  getName(): string {
    return this.#name || (this.#patches[0]?.getLabel() ?? "");
  }

  /** Whether some patch has both nodes and faces. */
  isValid(): boolean {
    return this.#patches.some((patch) => patch.getNumNodes() > 0 && patch.getNumFaces() > 0);
  }

  /** How many patches there are. */
  getNumWEMPatches(): number {
    return this.#patches.length;
  }

  /** All the patches. */
  getWEMPatches(): WEMPatch[] {
    return [...this.#patches];
  }

  /** The patch at a position in the list. */
  getWEMPatchAt(index: number): WEMPatch {
    return this.#patches[checkedIndex(index, this.#patches.length, "patch")];
  }

  /** The patch with that id, or `null`. */
  getWEMPatchById(id: number): WEMPatch | null {
    return this.#patches.find((patch) => patch.getId() === id) ?? null;
  }

  /** How many nodes all patches have together. */
  getNumNodes(): number {
    return this.#patches.reduce((sum, patch) => sum + patch.getNumNodes(), 0);
  }

  /** How many faces all patches have together. */
  getNumFaces(): number {
    return this.#patches.reduce((sum, patch) => sum + patch.getNumFaces(), 0);
  }

  /** The box around all nodes, or `null` if there are none. */
  getBoundingBox(): Box | null {
    return unionOfBoxes(this.#patches.map((patch) => patch.getBoundingBox()));
  }

  /** The area of all faces, in mm². Throws if there are none. */
  getArea(): number {
    return areaOf(this.toTriangles());
  }

  /**
   * The enclosed volume in mm³, positive even if the whole mesh is inside out. Throws unless the
   * surface is closed and consistently wound. Where closed parts overlap, each counts in full.
   */
  getVolume(): number {
    return volumeOf(this.toTriangles());
  }

  /** Whether there are faces, and no edge is open. Nodes at the same place count as one. */
  isClosed(): boolean {
    return isClosed(this.toTriangles());
  }

  /** The centre of mass: by default of the `volume` if the mesh is closed, else of its `area`. */
  getCentroid(of?: CentroidKind): Vec3 {
    return centroidOf(this.toTriangles(), of);
  }

  /** A copy of all patches as one triangle mesh in flat arrays. */
  toTriangles(): { positions: Float64Array; indices: Uint32Array } {
    const corners = this.#patches.reduce((n, patch) => n + patch.triangulation.indices.length, 0);
    const positions = new Float64Array(3 * this.getNumNodes());
    const indices = new Uint32Array(corners);
    let firstNode = 0, next = 0;
    for (const patch of this.#patches) {
      positions.set(patch.positions, 3 * firstNode);
      const own = patch.triangulation.indices;
      for (let i = 0; i < own.length; i++) indices[next++] = firstNode + own[i];
      firstNode += patch.getNumNodes();
    }
    return { positions, indices };
  }

  /** Writes the mesh to a file, in the format that the extension names. */
  saveWEMSurface(path: string): void {
    lateBound("saveWEM")(this, path);
  }

  #adopt(patches: readonly WEMPatch[]): readonly WEMPatch[] {
    const own = withUniqueIds(patches);
    // Modules that write into the lists of one input would start each other without end.
    const report = (): void => isComputing() ? undefined : this.#announce("values");
    for (const patch of own) patch.reportEditsTo(report);
    return own;
  }

  #announce(edit: WEMEdit): void {
    const outer = this.#edit;
    this.#edit = edit;
    try {
      this.edited();
    } finally {
      this.#edit = outer;
    }
  }
}

/** Copies, so that a value list added to one mesh does not appear in another. */
function withUniqueIds(patches: readonly WEMPatch[]): readonly WEMPatch[] {
  const wanted = new Set(patches.map((patch) => patch.data.id));
  const taken = new Set<number>();
  let spare = 0;
  return Object.freeze(patches.map((patch) => {
    let { id } = patch.data;
    if (id === undefined || taken.has(id)) {
      while (wanted.has(spare)) spare++;
      id = spare++;
    }
    taken.add(id);
    return patch.with({ id });
  }));
}
