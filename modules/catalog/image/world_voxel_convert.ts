import { PagedImage } from "../../geometry/image/paged_image.ts";
import { inverseOf, voxelMatrix } from "../../geometry/image/world_matrix.ts";
import { type Matrix4, transformPoint } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field, type FieldSpec, type Unchecked } from "../../network/field_spec.ts";
import type { Module } from "../../network/module.ts";

type Side = "voxel" | "world";
/** `matrix` is the one that the two positions fit; none before the first result, or after a failure. */
type State = { matrix?: Matrix4 };
type Converter = Module<Unchecked, State>;

function fieldsOf(side: Side, point: Vec3): Record<string, Vec3 | number> {
  const [x, y, z] = point;
  return { [`${side}Pos`]: point, [`${side}X`]: x, [`${side}Y`]: y, [`${side}Z`]: z };
}

/** The fields of both sides, from the point on one. */
function positions(side: Side, point: Vec3, matrix: Matrix4): Record<string, Vec3 | number> {
  const [other, toOther] = side === "voxel"
    ? ["world", matrix] as const
    : ["voxel", inverseOf(matrix, "The image's matrix")] as const;
  return { ...fieldsOf(side, point), ...fieldsOf(other, transformPoint(toOther, point)) };
}

/** A field's value without computing first, which might overwrite it. */
function stored(module: Converter, name: string): Unchecked {
  return module.findState(name)!.value;
}

/** The handler of a position, or of one of its coordinates. */
function follow(side: Side, axis?: 0 | 1 | 2): (module: Converter) => void {
  return (module) => {
    const written = stored(module, side + (axis === undefined ? "Pos" : "XYZ"[axis]));
    // Saved positions fit an image that is not connected yet, so they wait for the computation.
    if (!module.parent().loading) module.evaluator.settle(true);
    const before: Vec3 = stored(module, `${side}Pos`);
    const point: Vec3 = axis === undefined ? written : before.with(axis, written);
    if (!point.every(Number.isFinite)) {
      module.publish(fieldsOf(side, before));
      throw new InvalidParameterError(`A coordinate must be finite, got ${written}`);
    }
    const { matrix } = module.state;
    module.publish(matrix ? positions(side, point, matrix) : fieldsOf(side, point));
  };
}

function keep(module: Converter, keepsVoxel: boolean): void {
  const keepConstant = keepsVoxel ? "Voxel" : "World";
  module.publish({ keepConstant, voxelMode: keepsVoxel, worldMode: !keepsVoxel });
}

const MODE = { hidden: true, twoWay: true };

function coordinate(doc: string): FieldSpec<number> {
  return field.float(0, { doc, twoWay: true });
}

export const WorldVoxelConvert = defineModule({
  type: "WorldVoxelConvert",
  summary: "Keeps one point in both voxel and world coordinates.",
  keywords: ["index to physical point", "coordinates", "ijk", "LPS"],
  details: `Write any of the coordinate fields and the others follow. With nothing connected the
matrix is the identity; a connection that brings no image is a failure, and the side that
was derived from it reads NaN. When the image or
\`intVoxelCoords\` changes, and when a network is loaded, \`keepConstant\` says which side stays.

With \`intVoxelCoords\`, 0.5 is added to voxel coordinates on the way to the world and taken off on
the way back. Nothing is rounded, so each way undoes the other; round the result for an index.`,
  example: `import { ctx } from "fieldbook";

ctx.addModule("TestPattern", "Pattern");
ctx.field("Pattern.voxelSize").value = [2, 3, 4];
ctx.addModule("WorldVoxelConvert", "Point");
ctx.field("Point.input0").connectFrom(ctx.field("Pattern.output0"));
ctx.field("Point.intVoxelCoords").value = true;
ctx.field("Point.voxelPos").value = [10, 0, 0];
console.log(ctx.field("Point.worldPos").value); // [21, 1.5, 2]`,
  inputs: {
    input0: field.object(PagedImage, { doc: "The image that gives the matrix.", optional: true }),
  },
  parameters: {
    intVoxelCoords: field.bool(false, {
      doc: "Whether whole voxel coordinates are the centres of voxels, not their corners.",
    }),
    keepConstant: field.enum(["Voxel", "World"], "Voxel", {
      doc: "The side that stays when the image changes.",
      twoWay: true,
    }),
    voxelMode: field.bool(true, { doc: "Whether `keepConstant` is `Voxel`.", ...MODE }),
    worldMode: field.bool(false, { doc: "Whether `keepConstant` is `World`.", ...MODE }),
    voxelPos: field.vector3([0, 0, 0], { doc: "The point in voxel coordinates.", twoWay: true }),
    worldPos: field.vector3([0, 0, 0], { doc: "The point in world coordinates.", twoWay: true }),
    voxelX: coordinate("The x of `voxelPos`."),
    voxelY: coordinate("The y of `voxelPos`."),
    voxelZ: coordinate("The z of `voxelPos`."),
    worldX: coordinate("The x of `worldPos`."),
    worldY: coordinate("The y of `worldPos`."),
    worldZ: coordinate("The z of `worldPos`."),
  },
  // A saved network cannot hold NaN, and the derived side is worked out again anyway.
  savedTexts: (module: Converter) =>
    Object.fromEntries(
      (["voxel", "world"] as const).filter((side) => Number.isNaN(stored(module, `${side}X`)))
        .flatMap((side) => Object.keys(fieldsOf(side, [0, 0, 0])))
        .map((name) => [name, name.endsWith("Pos") ? "0 0 0" : "0"]),
    ),
  state: (): State => ({}),
  linksFields: true,
  on: {
    voxelPos: follow("voxel"),
    voxelX: follow("voxel", 0),
    voxelY: follow("voxel", 1),
    voxelZ: follow("voxel", 2),
    worldPos: follow("world"),
    worldX: follow("world", 0),
    worldY: follow("world", 1),
    worldZ: follow("world", 2),
    keepConstant: (module) => keep(module, stored(module, "keepConstant") === "Voxel"),
    voxelMode: (module) => keep(module, stored(module, "voxelMode")),
    worldMode: (module) => keep(module, !stored(module, "worldMode")),
  },
  compute(values, module) {
    const { state } = module, before = state.matrix;
    state.matrix = undefined;
    const side = values.keepConstant === "Voxel" ? "voxel" : "world";
    const input = module.field("input0").state;
    if (before && !values.input0 && input.sources.length > 0) {
      module.publish(fieldsOf(side === "voxel" ? "world" : "voxel", [NaN, NaN, NaN]));
    }
    checkConnectedInput(input);
    const matrix = voxelMatrix(values.input0, values.intVoxelCoords);
    const fits = matrix.join() === before?.join();
    const results = fits ? {} : positions(side, values[`${side}Pos`], matrix);
    state.matrix = matrix;
    return results;
  },
});
