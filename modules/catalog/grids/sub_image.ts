import { PagedImage } from "../../geometry/image/paged_image.ts";
import { crop } from "../../imaging/grids/crop.ts";
import { type Arguments, defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import { applying } from "../image/applying.ts";
import { axisFields, axisValues } from "../image/axis_fields.ts";
import { FILL_VALUE, IMAGE_INPUT } from "./conventions.ts";

const AXES = ["x", "y", "z", "c", "t", "u"] as const;
/** The share of a voxel that a world box must cover to take it. */
const OVERLAP = 1e-4;

type Coordinate = `${"" | "s"}${typeof AXES[number]}`;

const PARAMETERS = {
  mode: field.enum(
    [
      "VoxelStartEnd",
      "VoxelStartSize",
      "VoxelCenterWidth",
      "WorldStartEnd",
      "WorldStartEndImageAxisAligned",
    ],
    "VoxelStartEnd",
    { doc: "What the two numbers of each axis mean." },
  ),
  ...Object.fromEntries(AXES.flatMap((axis) => [
    [axis, field.double(0, { doc: `The start or centre along ${axis}.` })],
    [`s${axis}`, field.double(0, { doc: `The end or size along ${axis}.` })],
  ])) as Record<Coordinate, FieldSpec<number>>,
  ...axisFields(
    "modify",
    (axis) => field.bool(false, { doc: `Cuts along ${axis}; off keeps all.` }),
  ),
  fillValue: FILL_VALUE,
  enableBoxClamping: field.bool(false, { doc: "Keeps the box within the image." }),
  correctForNegativeSubImageExtents: field.bool(false, {
    doc: "Swaps a start and an end that are the wrong way round.",
  }),
};

type Values = Arguments<typeof PARAMETERS> & { input0: PagedImage };

/** The first and the last index. */
type Span = [first: number, last: number];

export const SubImage = defineModule({
  type: "SubImage",
  summary: "Cuts a box out of an image, or pads it.",
  keywords: ["crop", "pad", "region of interest", "ROI", "extract slice", "time point", "channel"],
  details:
    `Only the axes whose \`modify\` flag is on are cut. Voxels keep their world positions and labels.

| \`mode\` | \`x\` | \`sx\` |
| --- | --- | --- |
| \`VoxelStartEnd\` | The first voxel | The last voxel |
| \`VoxelStartSize\` | The first voxel | The number of voxels |
| \`VoxelCenterWidth\` | The middle voxel, or the later of two | The number of voxels |
| \`WorldStartEnd\` | With \`y\` and \`z\`, a point in one corner voxel | A point in the opposite one |
| \`WorldStartEndImageAxisAligned\` | With \`y\` and \`z\`, a corner of a box along the image's axes | The opposite corner. Every voxel that the box overlaps is taken, and at least one layer |

A fractional index stands for the voxel that holds it. c, t and u are indices in every mode. MeVisLab's \`VoxelStartEndOffset\` and \`boxInput\` are left out.`,
  example: `import { runModule } from "fieldbook";

const input0 = runModule("TestPattern", { sizeZ: 20 }).output0;
const { output0 } = runModule("SubImage", { input0, modifyZ: true, z: 5, sz: 9 });
console.log(output0.imageExtent()[2], output0.mapVoxelToWorld([0, 0, 0])); // 5 [0, 0, 5]`,
  updates: applying,
  inputs: IMAGE_INPUT,
  parameters: PARAMETERS,
  outputs: { output0: field.object(PagedImage, { doc: "The voxels of the box." }) },
  compute(values, module) {
    const { input0 } = values, extent = input0.imageExtent(), wanted = spansOf(values);
    const modified = axisValues("modify", values);
    const forgotten = AXES.filter((name, axis) =>
      !modified[axis] && (values[name] !== 0 || values[`s${name}`] !== 0) &&
      (wanted[axis][0] !== 0 || wanted[axis][1] !== extent[axis] - 1)
    );
    // A world point needs all three coordinates, even if only one axis is cut.
    const meant = values.mode.startsWith("World") && modified.slice(0, 3).includes(true);
    const flags = forgotten.filter((name) => !meant || !"xyz".includes(name))
      .map((name) => `modify${name.toUpperCase()}`);
    if (flags.length > 0) {
      module.logWarning(`An axis is kept whole despite its numbers. Turn on ${flags.join(", ")}`);
    }
    const spans = wanted.map((span, axis) =>
      modified[axis] ? checkedSpan(span, axis, values) : [0, extent[axis] - 1]
    );
    if (spans.some(([first, last], axis) => last < 0 || first >= extent[axis])) {
      module.logWarning("The box lies outside the image, so all is fillValue. Check mode");
    }
    const start = spans.map(([first]) => first),
      size = spans.map(([first, last]) => last - first + 1);
    return { output0: crop(input0, start, size, values.fillValue) };
  },
});

function spansOf(values: Values): Span[] {
  const { mode, input0 } = values;
  const infinite = AXES.flatMap((axis) => [axis, `s${axis}`] as const)
    .find((name) => !Number.isFinite(values[name]));
  if (infinite) throw new InvalidParameterError(`${infinite} must be finite`);
  const spans = AXES.map((axis): Span => {
    const start = Math.floor(values[axis]), second = values[`s${axis}`], size = Math.round(second);
    if (mode !== "VoxelStartSize" && mode !== "VoxelCenterWidth") {
      return [start, Math.floor(second)];
    }
    const first = mode === "VoxelStartSize" ? start : start - Math.floor(size / 2);
    return [first, first + size - 1];
  });
  if (!mode.startsWith("World")) return spans;
  const from = input0.mapWorldToVoxel([values.x, values.y, values.z]);
  const to = input0.mapWorldToVoxel([values.sx, values.sy, values.sz]);
  from.forEach((start, axis) => {
    const low = Math.min(start, to[axis]), high = Math.max(start, to[axis]);
    const first = Math.floor(low + OVERLAP);
    const last = Math.floor(mode === "WorldStartEnd" ? high + OVERLAP : high - OVERLAP);
    spans[axis] = [first, Math.max(first, last)];
  });
  return spans;
}

function checkedSpan([first, last]: Span, axis: number, values: Values): Span {
  const name = AXES[axis], size = values.input0.imageExtent()[axis];
  if (values.correctForNegativeSubImageExtents && last < first && values.mode.includes("End")) {
    [first, last] = [last, first];
  }
  const box = `from ${first} to ${last} along ${name}`;
  if (last < first) {
    throw new InvalidParameterError(`The box runs ${box}, so it is empty. Set s${name}`);
  }
  if (!values.enableBoxClamping) return [first, last];
  if (last >= 0 && first < size) return [Math.max(0, first), Math.min(size - 1, last)];
  throw new InvalidParameterError(`The box runs ${box}, but the image from 0 to ${size - 1}`);
}
