import {
  composeTransform,
  identity,
  invert,
  type Matrix4,
  multiply,
  type TransformParts,
  translation,
} from "../../math/matrix.ts";
import { InvalidParameterError, MissingInputError } from "../../network/errors.ts";
import type { DimensionInfo, PagedImage } from "./paged_image.ts";

export const USAGES = ["Forward", "Inverse", "Ignore"] as const;

export type Usage = typeof USAGES[number];

export interface WorldMatrixOptions extends TransformParts {
  readonly reference: PagedImage | null;
  readonly sourceUsage: Usage;
  readonly referenceUsage: Usage;
  readonly elementaryUsage: Usage;
  readonly invertResult: boolean;
  /** The dimensions whose description is taken from the reference. */
  readonly copiedInfo: readonly (keyof DimensionInfo)[];
}

/** The same voxels under the matrix elementary · reference · source. */
export function setWorldMatrix(source: PagedImage, options: WorldMatrixOptions): PagedImage {
  const { reference, referenceUsage, copiedInfo } = options;
  if (!reference && (referenceUsage !== "Ignore" || copiedInfo.length > 0)) {
    const user = referenceUsage === "Ignore"
      ? `set${copiedInfo[0].toUpperCase()}Info is on`
      : `referenceUsage is ${referenceUsage}, not Ignore`;
    throw new MissingInputError(`input1 needs a reference image, because ${user}`);
  }
  const product = multiply(
    used(composeTransform(options), options.elementaryUsage, "The elementary matrix"),
    used(reference?.voxelToWorldMatrix() ?? identity(), referenceUsage, "The reference's matrix"),
    used(source.voxelToWorldMatrix(), options.sourceUsage, "The source's matrix"),
  );
  const voxelToWorld = used(product, options.invertResult ? "Inverse" : "Forward", "The product");
  if (!voxelToWorld.flat().every(Number.isFinite)) {
    throw new InvalidParameterError("The resulting matrix is too large to be finite");
  }
  const dimensionInfo = Object.fromEntries((["c", "t", "u"] as const).flatMap((axis) => {
    const info = (copiedInfo.includes(axis) ? reference! : source).dimensionInfo[axis];
    return info ? [[axis, info]] : [];
  }));
  return source.with({ voxelToWorld, dimensionInfo });
}

/** The matrix from voxel coordinates, whose whole numbers are centres or else corners. */
export function voxelMatrix(image: PagedImage | null, wholeAtCentres: boolean): Matrix4 {
  const matrix = image?.voxelToWorldMatrix() ?? identity();
  return wholeAtCentres ? multiply(matrix, translation([0.5, 0.5, 0.5])) : matrix;
}

export function inverseOf(matrix: Matrix4, what: string): Matrix4 {
  const inverse = invert(matrix);
  if (!inverse) throw new InvalidParameterError(`${what} is singular, so it has no inverse`);
  return inverse;
}

function used(matrix: Matrix4, usage: Usage, what: string): Matrix4 {
  if (usage === "Ignore") return identity();
  return usage === "Inverse" ? inverseOf(matrix, what) : matrix;
}
