import { bulgeWeights, movedNodes } from "../../geometry/wem/edit/bulge.ts";
import type { WEM } from "../../geometry/wem/wem.ts";
import { invert, type Matrix4, transformDirection, transformPoint } from "../../math/matrix.ts";
import { length, subtract } from "../../math/vector.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import { batch } from "../../network/scheduler.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { SoShape } from "../graph/node.ts";
import { inputOf, nodeFields } from "../graph/node_fields.ts";
import { patchIntersector } from "../pick/surfaces.ts";
import { alongLine } from "./guides.ts";
import type { SoHandleEventAction } from "./handle_event_action.ts";
import { followHold, type Hold, takeHold } from "./holding.ts";

/** What a WEMBulgeEditor hands to an SoWEMBulgeEditor. It never changes. */
export class BulgeSettings {
  /**
   * Scripts take one from the module.
   * @internal
   */
  constructor(readonly wem: WEM, readonly radius: number, readonly listName: string) {}
}

export const BULGE_EDITOR_FIELDS = nodeFields({
  inputs: { inEditor: field.object(BulgeSettings, { doc: "The output of a WEMBulgeEditor." }) },
  parameters: {
    editingOn: field.bool(true, { doc: "Whether it follows the mouse." }),
    useGlobalNormal: field.bool(false, {
      doc: "Pulls along `globalNormal`, not along the normal of the held face.",
    }),
    globalNormal: field.vector3([0, 0, 1], { doc: "That direction, in the mesh's space." }),
  },
});

/** @ignore */
export interface SoWEMBulgeEditor extends FieldProperties<typeof BULGE_EDITOR_FIELDS> {}

/** Lets the mouse pull a region of a mesh out or push it in. It draws nothing itself. */
export class SoWEMBulgeEditor extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = BULGE_EDITOR_FIELDS;
  readonly #frames = new Map<string, Matrix4>();
  readonly #hover = { lose: () => {}, leave: () => this.#hold || this.#mark() };
  #hold?: Hold;
  #isMarked = false;

  /**
   * Notes where the mesh stands.
   * @internal
   */
  override draw(action: DrawAction): void {
    this.#frames.set(action.step.key, action.state.matrix);
    if (inputOf(action, "inEditor", BulgeSettings)) action.wantsEvents ||= this.editingOn;
    if (this.useGlobalNormal && length(this.globalNormal) === 0) {
      action.note(`${action.label()}: globalNormal has no length, so nothing can be pulled.`);
    }
  }

  /**
   * Marks the region under the pointer, and drags it.
   * @internal
   */
  override handleEvent(action: SoHandleEventAction): void {
    if (action.getGrabber() === this) return followHold(action, this, this.#hold);
    const settings = this.inEditor;
    if (!(settings instanceof BulgeSettings)) return;
    action.pointer.meet(this.#hover);
    action.drawn();
    const matrix = this.#frames.get(action.step.key), fromWorld = matrix && invert(matrix);
    if (!fromWorld || !this.editingOn || action.pointer.turnsView) return this.#mark();
    const { wem, radius } = settings, ray = action.getRay();
    const [hit] = wem.patches
      .flatMap((patch, index) =>
        patchIntersector(patch, index, matrix)(ray, false).map((own) => ({ ...own, index }))
      )
      .sort((a, b) => a.distance - b.distance);
    if (!hit) return this.#mark();

    const { index } = hit, { positions } = wem.patches[index];
    const held = transformPoint(fromWorld, hit.point),
      weights = bulgeWeights(positions, held, radius);
    this.#mark(index, weights);
    const direction = this.useGlobalNormal
      ? transformDirection(matrix, this.globalNormal)
      : hit.normal;
    if (length(direction) === 0) return;
    const hint = weights.some(Boolean)
      ? "Drag to pull the surface"
      : "No node is within reach: raise influenceRadius";
    this.#hold = takeHold(action, this, hint, {
      guide: alongLine(hit.point, direction),
      move(to): void {
        const shift = subtract(transformPoint(fromWorld, to), held), patch = wem.patches[index];
        // A script may have put another mesh there since the press.
        if (patch?.positions.length !== positions.length) return;
        wem.replacePatches(wem.patches.with(index, movedNodes(patch, positions, weights, shift)));
      },
    });
  }

  /**
   * Lets go.
   * @internal
   */
  override cancelDrag(): void {
    this.#hold = undefined;
  }

  /** Writes one patch's weights to the value list, and 0 everywhere else. */
  #mark(index = -1, weights?: Float64Array): void {
    const settings = this.inEditor;
    if (!(settings instanceof BulgeSettings) || !(weights || this.#isMarked)) return;
    this.#isMarked = weights !== undefined;
    if (settings.listName === "") return;
    batch(() =>
      settings.wem.patches.forEach((patch, i) =>
        patch.getPrimitiveValueList(settings.listName)
          ?.setValues(i === index ? weights! : new Float64Array(patch.getNumNodes()))
      )
    );
  }
}
