import { PagedImage } from "../../geometry/image/paged_image.ts";
import { inverseOf, voxelMatrix } from "../../geometry/image/world_matrix.ts";
import { type Matrix4, transformPoint } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { defineModule } from "../../network/definition.ts";
import { field, type FieldSpec, type Unchecked } from "../../network/field_spec.ts";
import type { Module } from "../../network/module.ts";

type Side = "voxel" | "world";
/** `matrix` is the one that the two positions fit. */
type Converter = Module<Unchecked, { matrix: Matrix4 }>;

function positions(side: Side, point: Vec3, matrix: Matrix4): Record<string, Vec3 | number> {
  const voxelPos = side === "voxel"
    ? point
    : transformPoint(inverseOf(matrix, "The image's matrix"), point);
  const worldPos = side === "world" ? point : transformPoint(matrix, point);
  const [[voxelX, voxelY, voxelZ], [worldX, worldY, worldZ]] = [voxelPos, worldPos];
  return { voxelPos, voxelX, voxelY, voxelZ, worldPos, worldX, worldY, worldZ };
}

/** The handler of a position, or of one of its coordinates. */
function follow(side: Side, axis?: 0 | 1 | 2): (module: Converter) => void {
  return (module) => {
    const written = module.findState(side + (axis === undefined ? "Pos" : "XYZ"[axis]))!.value;
    // This read takes up any earlier change of the image, which may overwrite what was written.
    const before = module.field(`${side}Pos`).value as Vec3;
    const point = axis === undefined ? written : before.with(axis, written as number);
    module.publish(positions(side, point as Vec3, module.state.matrix));
  };
}

function keep(module: Converter, keepsVoxel: boolean): void {
  const keepConstant = keepsVoxel ? "Voxel" : "World";
  module.publish({ keepConstant, voxelMode: keepsVoxel, worldMode: !keepsVoxel });
}

function coordinate(doc: string): FieldSpec<number> {
  return field.float(0, { doc, twoWay: true });
}

export const WorldVoxelConvert = defineModule({
  type: "WorldVoxelConvert",
  summary: "Keeps one point in both voxel and world coordinates.",
  details: `Write any of the coordinate fields and the others follow. Without an image the matrix is
the identity. When the image or \`intVoxelCoords\` changes, \`keepConstant\` says which side stays.

With \`intVoxelCoords\`, 0.5 is added to voxel coordinates on the way to the world and taken off on
the way back. Nothing is rounded, so each way undoes the other; round the result for an index.`,
  example: `import { ctx } from "fieldbook";

ctx.addModule("TestPattern", "Pattern");
ctx.field("Pattern.voxelSize").value = [2, 3, 4];
ctx.addModule("WorldVoxelConvert", "Point");
ctx.field("Point.input0").connectFrom(ctx.field("Pattern.output0"));
ctx.field("Point.intVoxelCoords").value = true;
ctx.field("Point.voxelPos").value = [10, 0, 0];
console.log(ctx.field("Point.worldPos").value); // 21, 1.5, 2`,
  inputs: {
    input0: field.object(PagedImage, { doc: "The image that gives the matrix.", optional: true }),
  },
  parameters: {
    intVoxelCoords: field.bool(false, {
      doc: "Whether whole voxel coordinates are the centres of voxels, not their corners.",
    }),
    keepConstant: field.enum(["Voxel", "World"], "Voxel", {
      doc: "The side that stays when the image changes.",
    }),
    voxelMode: field.bool(true, { doc: "Whether `keepConstant` is `Voxel`.", hidden: true }),
    worldMode: field.bool(false, { doc: "Whether `keepConstant` is `World`.", hidden: true }),
    voxelPos: field.vector3([0, 0, 0], { doc: "The point in voxel coordinates.", twoWay: true }),
    worldPos: field.vector3([0, 0, 0], { doc: "The point in world coordinates.", twoWay: true }),
    voxelX: coordinate("The x of `voxelPos`."),
    voxelY: coordinate("The y of `voxelPos`."),
    voxelZ: coordinate("The z of `voxelPos`."),
    worldX: coordinate("The x of `worldPos`."),
    worldY: coordinate("The y of `worldPos`."),
    worldZ: coordinate("The z of `worldPos`."),
  },
  state: () => ({ matrix: voxelMatrix(null, false) }),
  on: {
    voxelPos: follow("voxel"),
    voxelX: follow("voxel", 0),
    voxelY: follow("voxel", 1),
    voxelZ: follow("voxel", 2),
    worldPos: follow("world"),
    worldX: follow("world", 0),
    worldY: follow("world", 1),
    worldZ: follow("world", 2),
    keepConstant: (module) => keep(module, module.field("keepConstant").value === "Voxel"),
    voxelMode: (module) => keep(module, module.field("voxelMode").value),
    worldMode: (module) => keep(module, !module.field("worldMode").value),
  },
  compute(values, { state }) {
    const matrix = voxelMatrix(values.input0, values.intVoxelCoords);
    if (matrix.join() === state.matrix.join()) return {};
    state.matrix = matrix;
    const side = values.keepConstant === "Voxel" ? "voxel" : "world";
    return positions(side, values[`${side}Pos`], matrix);
  },
});
