import { describe } from "../../math/checks.ts";
import {
  invert,
  isAffine,
  looksTransposed,
  type Matrix4,
  multiply,
  scaling,
  toMatrix,
} from "../../math/matrix.ts";
import { checkOptions } from "../../network/suggest.ts";
import { BinaryReader } from "../io/binary_reader.ts";
import {
  checkedSpace,
  decodeText,
  type FilePath,
  FormatError,
  headOf,
  inFile,
  parseFinite,
  readFileBytes,
  type Space,
  toPath,
} from "../io/mod.ts";
import { itkMatrix, type ItkTransform } from "./itk_transforms.ts";

/** What `loadTransform` cannot tell from the file. */
export interface LoadTransformOptions {
  /** The space of a plain matrix; LPS if left out. ITK's files are always in LPS. */
  readonly space?: Space;
  /** Gives the opposite direction: for ITK's files the one that they store, from fixed to moving. */
  readonly invert?: boolean;
}

/**
 * Reads a linear transform as the matrix that moves points from the moving to the fixed object, in
 * LPS. The `.tfm`, `.txt` and `.mat` files of ITK, 3D Slicer and ANTs store the opposite, and are
 * inverted. A plain 4 × 4 matrix is taken as it stands.
 */
export function loadTransform(path: FilePath, options: LoadTransformOptions = {}): Matrix4 {
  checkOptions(options, ["space", "invert"], "loadTransform");
  checkedSpace(options.space);
  const file = toPath(path);
  return inFile(file, () => parseTransform(readFileBytes(file), options));
}

export function parseTransform(bytes: Uint8Array, options: LoadTransformOptions): Matrix4 {
  if (headOf(bytes, 4).endsWith("HDF")) {
    throw new FormatError("HDF5 is not read. Save the transform as .tfm");
  }
  const isMatlab = /^\w+_(double|float)_\d_\d\0/.test(headOf(bytes.subarray(20), 100));
  const text = isMatlab ? "" : decodeText(bytes).replace("\x1a", "");
  const isItk = isMatlab || /^[ \t]*Transform[ \t]*:/im.test(text);
  const stored = isItk
    ? itkMatrix(isMatlab ? matlabTransforms(bytes) : textTransforms(text))
    : plainMatrix(text, options.space);
  const matrix = isItk === Boolean(options.invert) ? stored : invert(stored);
  if (!matrix?.flat().every(Number.isFinite)) {
    throw new FormatError("The transform is singular or too large");
  }
  return matrix.map((row) => row.map((value) => value + 0)).with(3, [0, 0, 0, 1]) as Matrix4;
}

function textTransforms(text: string): ItkTransform[] {
  const transforms: ItkTransform[] = [];
  text.split("\n").forEach((written, i) => {
    const row = written.trim(), line = i + 1, current = transforms.at(-1);
    if (row === "" || row.startsWith("#")) return;
    const [, key = "", value = ""] = /^(\w+)[ \t]*:(.*)/.exec(row) ?? [];
    if (/^Transform$/i.test(key)) {
      transforms.push({ type: value.trim(), line, parameters: [], fixed: [] });
    } else if (current && /^(Fixed)?Parameters$/i.test(key)) {
      const numbers = value.match(/\S+/g)?.map((word) => parseFinite(word, key, { line }));
      current[/^f/i.test(key) ? "fixed" : "parameters"] = numbers ?? [];
    } else {throw new FormatError(
        `Expected Transform, Parameters or FixedParameters, got ${describe(row)}`,
        { line },
      );}
  });
  return transforms;
}

/** Version 4 of MATLAB's format: a column of parameters named by the type, then one named `fixed`. */
function matlabTransforms(bytes: Uint8Array): ItkTransform[] {
  const reader = new BinaryReader(bytes), transforms: ItkTransform[] = [];
  const column = (): { name: string; numbers: number[] } => {
    const [code, rows, columns, , nameBytes] = reader.numbers("uint32", 5, "sizes");
    if (code !== 0 && code !== 10) reader.fail(`The number format ${code} is not read`);
    const name = reader.text(nameBytes);
    const numbers = [
      ...reader.numbers(code === 0 ? "float64" : "float32", rows * columns, "numbers"),
    ];
    if (!numbers.every(Number.isFinite)) reader.fail("The parameters must be finite");
    return { name, numbers };
  };
  while (reader.remaining > 0) {
    const { name, numbers } = column();
    transforms.push({ type: name, parameters: numbers, fixed: column().numbers });
  }
  return transforms;
}

function plainMatrix(text: string, space?: Space): Matrix4 {
  const rows = text.split("\n").flatMap((written, i) => {
    const row = written.replace(/(#|%|\/\/|^sep=).*/, "").replace(/[[\]"]/g, " ").trim();
    // Commas part the numbers, unless something else does so that they can be decimal marks.
    const apart = row.split(/[\s;]+/).filter(Boolean);
    const words = apart.length === 4 && apart.every((word) => /^[^,]+(,\d[^,]*)?$/.test(word))
      ? apart.map((word) => word.replace(",", "."))
      : row.split(/[\s;,]+/).filter(Boolean);
    return words.length === 0
      ? []
      : [words.map((word) => parseFinite(word, "Each entry of a matrix", { line: i + 1 }))];
  });
  const numbers = rows.flat(), isSquare = rows.every((row) => row.length === 4);
  if (isSquare && rows.length === 3) numbers.push(0, 0, 0, 1);
  if (numbers.length !== 16 || !(isSquare || rows.length === 1)) {
    throw new FormatError(
      `Expected an ITK transform or 4 rows of 4 numbers, got ${rows.flat().length} numbers in ${rows.length} rows`,
    );
  }
  const matrix = toMatrix(numbers, "The matrix"), flip = scaling([-1, -1, 1]);
  if (!isAffine(matrix, 1e-6)) {
    const hint = looksTransposed(matrix) ? ". The shift belongs in the last column" : "";
    throw new FormatError(`The last row must be 0 0 0 1, got ${matrix[3].join(" ")}${hint}`);
  }
  return space === "RAS" ? multiply(flip, matrix, flip) : matrix;
}
