/** The kinds of contour that can be drawn. An SoView2DCSOExtensibleEditor does the drawing. @module */
import type { CSOList } from "../../geometry/contours/cso_list.ts";
import {
  chordLengths,
  closedSpline,
  evaluateSpline,
  interpolatingSpline,
} from "../../math/spline.ts";
import {
  add,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vec3,
  vectorAt,
} from "../../math/vector.ts";
import type { Arguments } from "../../network/definition.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field, type FieldSpec, type FieldSpecs } from "../../network/field_spec.ts";
import { batch } from "../../network/scheduler.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { isDefault, SoShape } from "../graph/node.ts";
import { nodeFields, valuesOf } from "../graph/node_fields.ts";
import type { SliceEvent } from "../slices/extension.ts";
import { SETTINGS_INPUT } from "./settings.ts";

const POINTS_PER_PIECE = 16;

export function editorFields<Own extends FieldSpecs>(
  id: string,
  own: Own,
): ReturnType<
  typeof nodeFields<typeof inputs, typeof shared & { extensionId: FieldSpec<string> } & Own>
> {
  const extensionId = field.string(id, {
    doc: "The name that `creatorExtensionId` chooses it by, and the sub-type of its contours.",
  });
  return nodeFields({ inputs, parameters: { extensionId, ...shared, ...own } });
}

const inputs = { inVisualizationSettings: SETTINGS_INPUT };

const shared = {
  allowCreation: field.bool(true, { doc: "Whether it makes new contours." }),
  allowModification: field.bool(true, { doc: "Whether its contours can be changed." }),
  shouldRender: field.bool(true, { doc: "Whether its contours are drawn." }),
  labelPrefixString: field.string("CSO", { doc: "A new contour's label is this and its id." }),
  addCSOToGroupMode: field.enum(["GROUP_NONE", "GROUP_BY_LABEL"], "GROUP_NONE", {
    doc: "Whether new contours join the group `addCSOToGroupLabel`.",
  }),
  addCSOToGroupLabel: field.string("", { doc: "That group. It is made if it is missing." }),
  defaultPathPointColor: field.color([1, 1, 1], {
    doc: "The colour of new contours. White, the default, leaves it to their group or the view.",
  }),
  defaultPathPointWidth: field.float(1, { min: 0.1, doc: "Their width in pixels." }),
  defaultSeedPointSize: field.float(3, {
    min: 0,
    doc: "The radius of their seed points in pixels.",
  }),
};

export const SEEDING_FIELDS = {
  generateSeedPointsWhileDragging: field.bool(false, {
    doc: "Whether a drag adds seed points to the contour that is being made.",
  }),
  insertSeedPointByClickingOnPathPointList: field.bool(true, {
    doc: "Whether a click on the line adds a seed point there.",
  }),
};

const FREEHAND_FIELDS = {
  useFreehandMode: field.bool(false, { doc: "Whether one drag makes a whole contour." }),
  ...SEEDING_FIELDS,
};

/** One kind of contour for an SoView2DCSOExtensibleEditor. */
export abstract class SoCSOEditor extends SoShape {
  /**
   * The fields that all kinds have.
   * @internal
   */
  get common(): Arguments<typeof shared> {
    return valuesOf(this, { parameters: shared });
  }

  /**
   * The fields of the kinds that are made point by point; `undefined` for others.
   * @internal
   */
  get seeding(): Partial<Arguments<typeof FREEHAND_FIELDS>> | undefined {
    if (!this.hasField("generateSeedPointsWhileDragging")) return undefined;
    const parameters = this.hasField("useFreehandMode") ? FREEHAND_FIELDS : SEEDING_FIELDS;
    return valuesOf(this, { parameters });
  }

  /**
   * The line through some seed points, which lie on the slice of the event.
   * @internal
   */
  pathThrough(seeds: Vec3[], _closed: boolean, _on: SliceEvent): Vec3[] {
    return seeds;
  }

  /**
   * The seed points after one of them has been dragged.
   * @internal
   */
  withSeedAt(seeds: Vec3[], index: number, place: Vec3): Vec3[] {
    return seeds.with(index, place);
  }

  /**
   * Appends a finished contour.
   * @internal
   */
  addTo(list: CSOList, seedPoints: Vec3[], on: SliceEvent): void {
    const own = this.common;
    batch(() => {
      const cso = list.add({
        points: this.pathThrough(seedPoints, true, on),
        seedPoints,
        timePoint: on.timePoint,
        subType: this.field("extensionId").value,
        color: isDefault(this.field("defaultPathPointColor"))
          ? undefined
          : own.defaultPathPointColor,
        width: own.defaultPathPointWidth,
        group: own.addCSOToGroupMode === "GROUP_NONE" ? undefined : own.addCSOToGroupLabel,
      });
      cso.setLabel(`${own.labelPrefixString} ${cso.id}`);
    });
  }
}

export const POLYGON_EDITOR_FIELDS = editorFields("polygon", FREEHAND_FIELDS);

/** @ignore */
export interface SoCSOPolygonEditor extends FieldProperties<typeof POLYGON_EDITOR_FIELDS> {}

/** Contours of straight lines between their seed points. */
export class SoCSOPolygonEditor extends SoCSOEditor {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = POLYGON_EDITOR_FIELDS;
}

export const SPLINE_EDITOR_FIELDS = editorFields("spline", FREEHAND_FIELDS);

/** @ignore */
export interface SoCSOSplineEditor extends FieldProperties<typeof SPLINE_EDITOR_FIELDS> {}

/** Smooth contours through their seed points. */
export class SoCSOSplineEditor extends SoCSOEditor {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = SPLINE_EDITOR_FIELDS;

  /**
   * A cubic spline by chord length.
   * @internal
   */
  override pathThrough(seeds: Vec3[], closed: boolean): Vec3[] {
    if (seeds.length < 3) return seeds;
    const values = Float64Array.from(seeds.flat());
    const chords = chordLengths(Float64Array.from(closed ? [...values, ...seeds[0]] : values));
    // A seed that has been dragged onto its neighbour must not make a piece of no length.
    const least = 1e-3 * chords.reduce((a, b) => Math.max(a, b)) || 1;
    const spans = chords.map((chord) => Math.max(chord, least));
    const spline = closed ? closedSpline(values, spans) : interpolatingSpline(values, spans);
    const count = POINTS_PER_PIECE * spans.length + (closed ? 0 : 1);
    const path = evaluateSpline(
      spline,
      new Float64Array(count).map((_, i) => i / POINTS_PER_PIECE),
    );
    return Array.from({ length: count }, (_, i) => vectorAt(path, i));
  }
}

export const RECTANGLE_EDITOR_FIELDS = editorFields("rectangle", {
  isSquare: field.bool(false, { doc: "Keeps all sides equal." }),
});

/** @ignore */
export interface SoCSORectangleEditor extends FieldProperties<typeof RECTANGLE_EDITOR_FIELDS> {}

/** Rectangles, with a seed point at each corner. */
export class SoCSORectangleEditor extends SoCSOEditor {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = RECTANGLE_EDITOR_FIELDS;

  /**
   * The opposite corner stays, and the sides keep their directions. Without an area, nothing moves.
   * @internal
   */
  override withSeedAt(seeds: Vec3[], index: number, place: Vec3): Vec3[] {
    if (seeds.length !== 4) return seeds;
    const [, before, fixed, after] = [0, 1, 2, 3].map((i) => seeds[(index + i) % 4]);
    const sides = [before, after].map((corner) => normalize(subtract(corner, fixed)));
    const lengths = sides.map((side) => dot(subtract(place, fixed), side));
    const longest = Math.max(...lengths.map(Math.abs));
    const [u, v] = lengths.map((size, i) =>
      scale(sides[i], this.isSquare ? longest * (size < 0 ? -1 : 1) : size)
    );
    if (!(Math.min(length(u), length(v)) > 1e-9 * longest)) return seeds;
    const corners = [add(add(fixed, u), v), add(fixed, u), fixed, add(fixed, v)];
    return seeds.map((_, i) => corners[(i - index + 4) % 4]);
  }
}
