/** ITK's linear transforms as matrices. Each maps p to A (p - centre) + centre + shift. @module */
import { describe } from "../../math/checks.ts";
import {
  identity,
  type Matrix4,
  multiply,
  rotationMatrix,
  scaling,
  translation,
} from "../../math/matrix.ts";
import { length, scale } from "../../math/vector.ts";
import { FormatError } from "../io/mod.ts";

/** One entry of a transform file. */
export interface ItkTransform {
  /** Such as `AffineTransform_double_3_3`. */
  readonly type: string;
  readonly line?: number;
  parameters: number[];
  fixed: number[];
}

/** The number of parameters, where the shift starts among them, and what makes A of them. */
type Kind = [count: number, shiftAt: number, linear: (p: number[], fixed: number[]) => Matrix4];

const about = (axis: number, angle: number): Matrix4 =>
  rotationMatrix([...identity()[axis].slice(0, 3), angle]);

/** By the name without `Transform`, and the dimension. */
const KINDS: readonly [RegExp, Kind][] = [
  [/^(Affine|MatrixOffsetBase|Rigid3D) 3/, [12, 9, (p) => fromRows(p, 3)]],
  [/^(Affine|MatrixOffsetBase) 2/, [6, 4, (p) => fromRows(p, 2)]],
  [/^Identity /, [0, 0, identity]],
  [/^Translation 3/, [3, 0, identity]],
  [/^Translation 2/, [2, 0, identity]],
  [/^Scale 3/, [3, 3, (p) => scaling(p)]],
  [/^Scale 2/, [2, 2, (p) => scaling([...p, 1])]],
  [/^Euler3D 3/, [
    6,
    3,
    (p, fixed) =>
      multiply(...(fixed[3] ? [2, 1, 0] : [2, 0, 1]).map((axis) => about(axis, p[axis]))),
  ]],
  [/^(Euler|Rigid)2D 2/, [3, 1, (p) => about(2, p[0])]],
  [/^Similarity2D 2/, [4, 2, (p) => multiply(scaling([p[0], p[0], 1]), about(2, p[1]))]],
  [/^Versor 3/, [3, 3, versor]],
  [/^VersorRigid3D 3/, [6, 3, versor]],
  [/^Similarity3D 3/, [7, 3, (p) => multiply(scaling([p[6], p[6], p[6]]), versor(p))]],
  [/^ScaleVersor3D 3/, [
    9,
    3,
    (p) => versorPlus(p, [p[6] - 1, 0, 0, 0, p[7] - 1, 0, 0, 0, p[8] - 1]),
  ]],
  [/^ScaleSkewVersor3D 3/, [
    15,
    3,
    (p) => versorPlus(p, [p[6] - 1, p[9], p[10], p[11], p[7] - 1, p[12], p[13], p[14], p[8] - 1]),
  ]],
];

/** The matrix from fixed to moving. Of a composite's parts, the last is applied first. */
export function itkMatrix(transforms: readonly ItkTransform[]): Matrix4 {
  const isComposite = transforms[0]?.type.startsWith("CompositeTransform_");
  if (!isComposite && transforms.length !== 1) {
    throw new FormatError(
      `The file must hold one transform or a composite, but holds ${transforms.length}`,
    );
  }
  return transforms.slice(isComposite ? 1 : 0).map(matrixOf).reduce(
    (all, next) => multiply(all, next),
    identity(),
  );
}

function matrixOf({ type, line, parameters, fixed }: ItkTransform): Matrix4 {
  const [, name = "", size] = /^([a-z\d]+)_(?:double|float)_([23])_\2$/i.exec(type) ?? [];
  const kind = KINDS.find(([pattern]) => pattern.test(`${name.replace("Transform", "")} ${size}`))
    ?.[1];
  if (!kind) {
    throw new FormatError(
      `${describe(type)} is not read: it is no linear transform that is known`,
      { line },
    );
  }
  const [count, shiftAt, linear] = kind, dimension = Number(size);
  const hasCentre = !/^(Translation|Identity)/.test(name);
  if (parameters.length !== count || (hasCentre && fixed.length < dimension)) {
    throw new FormatError(
      `${name} needs ${count} Parameters${
        hasCentre ? " and its centre as FixedParameters" : ""
      }, got ${parameters.length} and ${fixed.length}`,
      { line },
    );
  }
  const inSpace = (numbers: number[]): number[] =>
    [0, 1, 2].map((i) => i < dimension ? numbers[i] ?? 0 : 0);
  const centre = inSpace(fixed), shift = inSpace(parameters.slice(shiftAt));
  return multiply(
    translation(shift),
    translation(centre),
    linear(parameters, fixed),
    translation(scale(centre, -1)),
  );
}

function fromRows(numbers: number[], size: number): Matrix4 {
  return identity().map((row, i) =>
    row.map((value, k) => i < size && k < size ? numbers[size * i + k] : value)
  ) as Matrix4;
}

/** The axis times the sine of half the angle. */
function versor(p: number[]): Matrix4 {
  const sine = length(p);
  return sine === 0
    ? identity()
    : rotationMatrix([...p.slice(0, 3), 2 * Math.asin(Math.min(1, sine))]);
}

/** These two kinds add their scale and skew to the rotation, instead of multiplying. */
function versorPlus(p: number[], added: number[]): Matrix4 {
  const turn = versor(p);
  return fromRows(added.map((value, i) => value + turn[Math.floor(i / 3)][i % 3]), 3);
}
