import { PagedImage } from "../../geometry/image/paged_image.ts";
import { invert } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { ColorMap } from "../draw/draw_list.ts";
import type { ImageItem } from "../draw/image_item.ts";
import { middleOf, nativePane, sliceIndexAt } from "../draw/slice_panes.ts";
import type { SoHandleEventAction } from "../events/handle_event_action.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { type SoNode, SoShape } from "../graph/node.ts";
import { inputOf, nodeFields, nodesAt } from "../graph/node_fields.ts";
import { FILTER_MODE } from "./extension.ts";
import {
  clampedSlice,
  comesFrom,
  type DrawnSlices,
  drawSlices,
  gatherInputs,
  publishWindow,
  sceneInput,
  TIME_POINT,
  traverseInput,
  WINDOW_UNIT,
  windowCenter,
  windowOf,
  windowWidth,
} from "./slice_view.ts";

const INPUTS = ["leftExtensions", "rightExtensions"];

type Side = 1 | 2;

function sliceField(side: string): FieldSpec<number> {
  return field.integer(0, { min: 0, doc: `The slice on the ${side}. It follows a live view.` });
}

export const SYNCHRO_VIEW_FIELDS = nodeFields({
  inputs: {
    inImage1: field.object(PagedImage, { doc: "The image on the left." }),
    inImage2: field.object(PagedImage, { doc: "The image on the right." }),
    leftExtensions: sceneInput("Overlays and editors for the left."),
    rightExtensions: sceneInput("Overlays and editors for the right."),
  },
  parameters: {
    synchSlicing: field.bool(true, {
      doc: "Ties position, zoom and time point of the two together.",
    }),
    synchLUTs: field.bool(false, { doc: "Shows the right image in the left one's window." }),
    slice1: sliceField("left"),
    slice2: sliceField("right"),
    worldPosition: field.vector3([0, 0, 0], {
      doc: "Setting it moves both slices there.",
      persistent: false,
    }),
    timepoint1: TIME_POINT,
    timepoint2: TIME_POINT,
    lut1c: windowCenter(),
    lut1w: windowWidth(),
    lut2c: windowCenter(),
    lut2w: windowWidth(),
    lutUnit: WINDOW_UNIT,
    filterMode: FILTER_MODE,
  },
});

/** @ignore */
export interface SynchroView2D extends FieldProperties<typeof SYNCHRO_VIEW_FIELDS> {}

/** Two images side by side, at the same place in the world. */
export class SynchroView2D extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = SYNCHRO_VIEW_FIELDS;
  /** The side whose slice was set last. */
  #leader: Side = 1;

  /** Makes a viewer without images. */
  constructor() {
    super();
    for (const side of [1, 2] as const) {
      this.handle(`slice${side}`, () => this.#lead(side));
      this.handle(`timepoint${side}`, () => {
        if (this.synchSlicing) this.publish({ [`timepoint${3 - side}`]: this[`timepoint${side}`] });
      });
    }
    this.handle("worldPosition", () => this.#moveTo(this.worldPosition, [1, 2]));
  }

  /**
   * The nodes at the scene inputs.
   * @internal
   */
  override childNodes(): readonly SoNode[] {
    return nodesAt(this, ...INPUTS);
  }

  /**
   * Adds both slice views as one output.
   * @internal
   */
  override draw(action: DrawAction): void {
    const left = this.#drawSide(action, 1);
    const right = this.#drawSide(action, 2, this.synchLUTs ? left?.item.map : undefined);
    const shown = ([[1, left], [2, right]] as const).flatMap(([side, drawn]) =>
      drawn ? [{ side, ...drawn }] : []
    );
    if (shown.length === 0) return;
    const linked = this.synchSlicing,
      leader = shown.find(({ side }) => side === this.#leader) ?? shown[0];
    const panes = shown.map(({ side, item, pane }) => ({
      ...nativePane(item, this[`slice${side}`]),
      ...pane,
      ...linked && { at: middleOf(leader.item, this[`slice${leader.side}`]) },
    }));
    action.addFigure(
      { panes, columns: panes.length, linked, crosshair: false },
      ({ at, timePoint, window }, index) => {
        const { side, item } = shown[this.synchLUTs ? 0 : index];
        publishWindow(this, [`lut${side}c`, `lut${side}w`], item.image, window);
        const sides: Side[] = linked ? [1, 2] : [shown[index].side];
        this.#leader = shown[index].side;
        this.whileWriting(() => {
          this.#moveTo(at, sides);
          for (const side of sides) this.publish({ [`timepoint${side}`]: timePoint });
        });
      },
    );
  }

  /**
   * Passes the events of each side to its extensions.
   * @internal
   */
  override handleEvent(action: SoHandleEventAction): void {
    for (const name of INPUTS) {
      if (comesFrom(action, action.step.key + name)) traverseInput(action, INPUTS, name);
    }
  }

  #drawSide(action: DrawAction, side: Side, shared?: ColorMap): DrawnSlices | null {
    const image = inputOf(action, `inImage${side}`, PagedImage), input = INPUTS[side - 1];
    if (!image) return null;
    let drawn: DrawnSlices | null = null;
    action.separately(
      { scope: action.step.key + input },
      () => {
        gatherInputs(action, INPUTS, [input]);
        drawn = drawSlices(action, image, {
          timePoint: this[`timepoint${side}`],
          filterMode: this.filterMode,
          window: shared
            ? [shared.min, shared.max]
            : windowOf(image, this[`lut${side}c`], this[`lut${side}w`], this.lutUnit),
          slice: clampedSlice(image, this[`slice${side}`]),
        });
      },
    );
    return drawn;
  }

  #grid(side: Side): Pick<ImageItem, "image" | "matrix"> | null {
    const image = this[`inImage${side}`], matrix = image?.voxelToWorldMatrix();
    return image && matrix && invert(matrix) ? { image, matrix } : null;
  }

  #lead(side: Side): void {
    const grid = this.#grid(side);
    this.#leader = side;
    if (grid && this.synchSlicing) {
      this.#moveTo(middleOf(grid, this[`slice${side}`]), [side === 1 ? 2 : 1]);
    }
  }

  #moveTo(worldPosition: Vec3, sides: Side[]): void {
    this.publish({ worldPosition });
    for (const side of sides) {
      const grid = this.#grid(side);
      if (grid) {
        this.publish({
          [`slice${side}`]: clampedSlice(grid.image, sliceIndexAt(grid, worldPosition)),
        });
      }
    }
  }
}
