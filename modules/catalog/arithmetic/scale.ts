import { nominalRange } from "../../geometry/image/image_info.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { calculate } from "../../imaging/arithmetic/evaluate.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { AutomaticInterval } from "./automatic_interval.ts";
import { reported, SELECTABLE_TYPES, TYPE_ITEMS } from "./conventions.ts";

/** Each end of the input gives exactly an end of the output. */
const FORMULA =
  "a <= inputMin ? outputMin : a >= inputMax ? outputMax : outputMin + (a - inputMin) * rise / run";

function rangeOf(image: PagedImage, measured: boolean): readonly [number, number] {
  return measured ? image.valueRange() : nominalRange(image);
}

export const Scale = defineModule({
  type: "Scale",
  summary: "Maps one interval of values onto another, and cuts off what lies outside.",
  keywords: ["rescale", "normalize", "normalise", "window", "intensity", "clamp", "8 bit"],
  details:
    `By default the input interval follows the image's range. **To set it yourself, switch \`updateMode\` off.** The output interval may run backwards. If the input interval is a single value, that value gives \`outputMin\`. NaN stays NaN, or becomes 0 in an integer type.

Our decisions: \`Automatic\` is \`float\`, or \`double\` for \`double\` and 32-bit integers, and \`outputMax\` starts at 1.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const { output0 } = runModule("Scale", {
  input0: PagedImage.from({ data: [-1000, 40, 700], extent: [3] }),
  updateMode: "AutoUpdateMinMaxOff",
  inputMin: -160,
  inputMax: 240,
  outputMax: 255,
  typeSelect: "UInt8",
});
console.log([...output0.data]); // [0, 128, 255]`,
  inputs: { input0: field.object(PagedImage, { doc: "The image." }) },
  parameters: {
    inputMin: field.double(0, {
      doc: "The value that becomes `outputMin`.",
      deprecated: ["FromMinimum", "windowMinimum"],
      twoWay: true,
    }),
    inputMax: field.double(1, {
      doc: "The value that becomes `outputMax`.",
      deprecated: ["FromMaximum", "windowMaximum"],
      twoWay: true,
    }),
    outputMin: field.double(0, { doc: "The result at and below `inputMin`." }),
    outputMax: field.double(1, { doc: "The result at and above `inputMax`." }),
    updateMode: field.enum(["AutoUpdateMinMaxOn", "AutoUpdateMinMaxOff"], "AutoUpdateMinMaxOn", {
      doc: "Whether the input interval follows the image.",
      deprecated: ["autoGetMinMax"],
      deprecatedItems: {
        On: "AutoUpdateMinMaxOn",
        TRUE: "AutoUpdateMinMaxOn",
        Off: "AutoUpdateMinMaxOff",
        FALSE: "AutoUpdateMinMaxOff",
      },
    }),
    useTrueRange: field.bool(false, { doc: "Measures the range even if a module has stated one." }),
    typeSelect: field.enum(["Automatic", ...TYPE_ITEMS], "Automatic", {
      doc: "The output's voxel type. An integer type rounds.",
    }),
    update: field.trigger({
      doc: "Takes the input interval from the image now.",
      deprecated: ["GetMinMax"],
    }),
  },
  outputs: { output0: field.object(PagedImage, { doc: "The mapped values, on the same grid." }) },
  state: () => new AutomaticInterval([0, 1]),
  on: {
    update(module): void {
      const image = module.field("input0").value;
      if (!image) return;
      const [inputMin, inputMax] = rangeOf(image, module.field("useTrueRange").value);
      module.publish({ inputMin, inputMax });
      module.invalidate();
    },
  },
  compute(values, module) {
    const { input0, outputMin, outputMax, typeSelect } = values;
    const given = [values.inputMin, values.inputMax];
    const follows = values.updateMode === "AutoUpdateMinMaxOn";
    const [inputMin, inputMax] = follows ? rangeOf(input0, values.useTrueRange) : given;
    if (follows && module.state.replaces(given, [inputMin, inputMax])) {
      module.logWarning(
        "The image's range has replaced inputMin and inputMax. To keep yours, set updateMode to " +
          "AutoUpdateMinMaxOff",
      );
    }
    const run = inputMax - inputMin, rise = outputMax - outputMin;
    if (!(run >= 0 && Number.isFinite(run + rise))) {
      throw new InvalidParameterError(
        `Cannot map ${inputMin} to ${inputMax} onto ${outputMin} to ${outputMax}: the first ` +
          "interval must rise, and both must be finite",
      );
    }
    const type = typeSelect === "Automatic" ? undefined : SELECTABLE_TYPES[typeSelect];
    const numbers = { inputMin, inputMax, outputMin, outputMax, rise, run };
    const output0 = reported(calculate(FORMULA, [input0], numbers, { type }), module);
    return { output0, inputMin, inputMax };
  },
});
