import type { Rows } from "../../math/checks.ts";
import { invert, isAffine, toMatrix } from "../../math/matrix.ts";
import { checkOptions } from "../../network/suggest.ts";
import { extensionOf, type FilePath, FormatError, toPath, writeFileAtomically } from "../io/mod.ts";

export function isMatrix(value: unknown): value is Rows {
  return Array.isArray(value) && value.length === 4 && value.every((row) => row?.length === 4);
}

/** Writes a matrix from moving to fixed as ITK does: its inverse, which is what resampling needs. */
export function saveTransform(rows: Rows, path: FilePath, options: object = {}): void {
  checkOptions(options, [], "save");
  const file = toPath(path), matrix = toMatrix(rows, "The matrix");
  if (![".tfm", ".txt"].includes(extensionOf(file))) {
    throw new FormatError("A matrix is saved as .tfm or .txt", { file });
  }
  const inverse = isAffine(matrix, 1e-9) && invert(matrix)?.slice(0, 3);
  if (!inverse) {
    throw new FormatError("Only a matrix with an inverse and the last row 0 0 0 1 can be saved", {
      file,
    });
  }
  const parameters = [
    ...inverse.flatMap((row) => row.slice(0, 3)),
    ...inverse.map((row) => row[3]),
  ];
  writeFileAtomically(
    file,
    [
      "#Insight Transform File V1.0",
      "#Transform 0",
      "Transform: AffineTransform_double_3_3",
      `Parameters: ${parameters.join(" ")}`,
      "FixedParameters: 0 0 0\n",
    ].join("\n"),
  );
}
