import { mat3, quat } from "gl-matrix";
import { cross, distance, dot, length, normalize, scale, type Vec3 } from "../../math/vector.ts";
import type { Space } from "../io/mod.ts";
import { completeAxes, type Grid, scaleGrid, TO_LPS } from "./grid.ts";
import type { NiftiFields } from "./nifti_header.ts";

/** Millimetres in each unit code: unknown, metre, millimetre, micrometre. */
const MILLIMETRES = [1, 1000, 1, 0.001];
const SCANNER_SPACE = 1, MILLIMETRE_CODE = 2, SECOND_CODE = 8;

/** By the sform if its code is above 0, else by the qform, else by the spacing alone. */
export function niftiGrid(header: NiftiFields, undeclared: Space, notes: string[]): Grid {
  const sform = header.sform_code[0] > 0 ? sformGrid(header) : undefined;
  const qform = header.qform_code[0] > 0 ? qformGrid(header) : undefined;
  const unit = millimetresPerUnit(header);
  if (sform && qform && !agree(sform, qform)) {
    const apart = Number((unit * distance(sform.origin, qform.origin)).toPrecision(3));
    notes.push(
      `The sform and the qform disagree${
        apart ? `, by ${apart} mm at the first voxel` : ""
      }; the sform is used.` +
        (header.sform_code[0] === SCANNER_SPACE ? "" : " ITK and 3D Slicer may take the qform."),
    );
  }
  const stated = sform ?? qform;
  if (!stated) {
    notes.push(`The file states no orientation; its axes are taken as ${undeclared}.`);
  }
  const axes = completeAxes([]).map((axis, i) => scale(axis, spacing(header)[i]));
  return scaleGrid(
    stated ?? { origin: [0, 0, 0], axes },
    scale(TO_LPS[stated ? "RAS" : undeclared], unit),
  );
}

export function millimetresPerUnit(header: NiftiFields): number {
  return MILLIMETRES[header.xyzt_units[0] & 7] ?? 1;
}

export function isSheared({ axes }: Grid): boolean {
  const [x, y, z] = axes.map(normalize);
  return [dot(x, y), dot(y, z), dot(z, x)].some((cosine) => Math.abs(cosine) > 1e-4);
}

/** Both forms of a grid. A sheared one has no qform. */
export function niftiGridFields(
  lps: Grid,
  spaceCode = SCANNER_SPACE,
  timeStep?: number,
): Partial<NiftiFields> {
  const { origin, axes } = scaleGrid(lps, TO_LPS.RAS);
  const [x, y, z] = axes.map(normalize);
  const handedness = dot(cross(x, y), z) < 0 ? -1 : 1;
  const turn = quat.fromMat3(new Float64Array(4), [...x, ...y, ...scale(z, handedness)]);
  return {
    pixdim: [handedness, ...axes.map(length), timeStep ?? 1, 1, 1, 1],
    xyzt_units: [MILLIMETRE_CODE + (timeStep ? SECOND_CODE : 0)],
    sform_code: [spaceCode],
    srow: origin.flatMap((offset, row) => [...axes.map((axis) => axis[row]), offset]),
    qform_code: [isSheared(lps) ? 0 : spaceCode],
    quatern: scale(turn, (turn[3] < 0 ? -1 : 1) / quat.length(turn)),
    qoffset: origin,
  };
}

function spacing({ pixdim }: NiftiFields): number[] {
  return pixdim.slice(1, 4).map((size) => Math.abs(size) || 1);
}

function sformGrid({ srow, dim }: NiftiFields): Grid {
  const [x, y, z, origin] = [0, 1, 2, 3].map((i): Vec3 => [srow[i], srow[4 + i], srow[8 + i]]);
  const flat = length(z) === 0 && (dim[0] < 3 || dim[3] === 1);
  return { origin, axes: completeAxes(flat ? [x, y] : [x, y, z]) };
}

function qformGrid(header: NiftiFields): Grid {
  const { quatern, qoffset, pixdim } = header;
  const rest = 1 - dot(quatern, quatern);
  // Near half a turn the remainder is rounding noise, as the reference library has it.
  const turn = rest < 1e-7 ? [...normalize(quatern), 0] : [...quatern, Math.sqrt(rest)];
  const columns = Array.from(mat3.fromQuat(new Float64Array(9), new Float64Array(turn)));
  const axes = spacing(header).map((size, i) =>
    scale(columns.slice(3 * i), i === 2 && pixdim[0] < 0 ? -size : size)
  );
  return { origin: qoffset as Vec3, axes };
}

function agree(a: Grid, b: Grid): boolean {
  return distance(a.origin, b.origin) < 0.1 * length(a.axes[0]) &&
    a.axes.every((axis, i) => distance(axis, b.axes[i]) < 0.01 * length(axis));
}
