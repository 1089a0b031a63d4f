import { nominalRange, voxelVolume } from "../../geometry/image/image_info.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { checkOrder } from "../../imaging/arithmetic/threshold.ts";
import { highValue } from "../../imaging/masks.ts";
import { growRegion } from "../../imaging/segmentation/region_growing.ts";
import { voxelIndexAt, voxelsUnder } from "../../imaging/segmentation/seeds.ts";
import { isList } from "../../math/checks.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { type Arguments, defineModule } from "../../network/definition.ts";
import { InvalidObjectError, MissingInputError } from "../../network/errors.ts";
import { field, type FieldSpec, fieldSpec } from "../../network/field_spec.ts";
import { vectorType } from "../../network/field_types.ts";
import { MODE_REACTIONS, type UpdateConvention, type UpdateMode } from "../../network/updates.ts";
import { AutomaticInterval } from "../arithmetic/automatic_interval.ts";
import type { Logger } from "../arithmetic/conventions.ts";
import { neighbourhoodOf } from "./cluster_fields.ts";

type GrowingUpdates = {
  autoUpdateMode: FieldSpec<UpdateMode>;
  update: FieldSpec<undefined>;
  clear: FieldSpec<undefined>;
  outputValid: FieldSpec<boolean>;
};

const growingUpdates: UpdateConvention<GrowingUpdates> = {
  parameters: {
    autoUpdateMode: field.enum(["Off", "AutoClear", "AutoUpdate"], "AutoClear", {
      doc: "Whether a change keeps, clears or recomputes the outputs.",
      deprecated: ["autoUpdate"],
      deprecatedItems: { FALSE: "Off" },
    }),
    update: field.trigger({ doc: "Computes now." }),
    clear: field.trigger({ doc: "Empties the outputs." }),
  },
  outputs: {
    outputValid: field.bool(false, { doc: "Whether the results fit the present input." }),
  },
  computeOn: "update",
  clearOn: "clear",
  reaction: (_, mode) => MODE_REACTIONS[mode("autoUpdateMode") as UpdateMode],
  report: ({ state }) => ({ outputValid: state === "valid" }),
};

const vector6 = vectorType<number[]>("Vector6", 6);

const INPUTS = {
  input0: field.object(PagedImage, { doc: "The image." }),
  inMarkerList: field.object(XMarkerList, { doc: "The seeds.", optional: true }),
};

const SEED_FIELDS = {
  acceptedMarkerType: field.integer(-1, { doc: "The type of the markers that count; -1 for all." }),
  useAdditionalSeed: field.bool(false, { doc: "Takes `additionalSeed` as a seed too." }),
  additionalSeed: fieldSpec<number[], ArrayLike<number>>(
    {
      ...vector6,
      check: (input) =>
        vector6.check(
          isList(input) && input.length === 3 ? [...Array.from(input), 0, 0, 0] : input,
        ),
    },
    [0, 0, 0, 0, 0, 0],
    { doc: "x, y and z, and optionally c, t and u.", needs: ["useAdditionalSeed", true] },
  ),
  additionalSeedCoordSystem: field.enum(
    ["VoxelCoordinates", "WorldCoordinates"],
    "VoxelCoordinates",
    {
      doc: "Whether `additionalSeed` is a voxel's index or a point in millimetres.",
    },
  ),
};

/** The indices of the seeds' voxels. */
function seedsOf(values: Arguments<typeof INPUTS & typeof SEED_FIELDS>, module: Logger): number[] {
  const { input0, inMarkerList, acceptedMarkerType: type, additionalSeed: seed } = values;
  const all = (inMarkerList ? voxelsUnder(input0, inMarkerList) : [])
    .filter((_, i) => type < 0 || inMarkerList!.columns.types[i] === type);
  if (values.useAdditionalSeed) {
    const inWorld = values.additionalSeedCoordSystem === "WorldCoordinates",
      place = seed.slice(0, 3);
    all.push(
      voxelIndexAt(input0, [...inWorld ? input0.mapWorldToVoxel(place) : place, ...seed.slice(3)]),
    );
  }
  if (all.length === 0) {
    throw new MissingInputError(
      `There is no seed. Give inMarkerList a marker${
        type < 0 ? "" : ` of type ${type}`
      }, or switch useAdditionalSeed on`,
    );
  }
  const inside = all.filter((voxel) => voxel >= 0),
    problem = "outside the image. Markers are in millimetres";
  if (inside.length === 0) throw new InvalidObjectError(`Every seed lies ${problem}`);
  if (inside.length < all.length) {
    module.logWarning(`Left out ${all.length - inside.length} of ${all.length} seeds ${problem}`);
  }
  return inside;
}

function intervalAround(image: PagedImage, seeds: number[], percent: number): number[] {
  const found = seeds.map((voxel) => image.data[voxel]).filter(Number.isFinite);
  if (found.length === 0) throw new InvalidObjectError("No seed lies on a finite voxel");
  const mean = found.reduce((sum, value) => sum + value) / found.length;
  const [min, max] = nominalRange(image), reach = percent / 100 * (max - min);
  return [mean - reach, mean + reach];
}

export const RegionGrowing = defineModule({
  type: "RegionGrowing",
  summary: "Selects the voxels that are connected to a seed and lie in an interval.",
  keywords: ["flood fill", "seed", "connected threshold", "magic wand", "segmentation"],
  details:
    `Both ends belong to the interval. By default it is centred on the seeds' mean value; **to set it yourself, switch \`enableAutoThresholdInterval\` off**. A seed outside the interval grows nothing. Each seed grows in its own channel and time point. As in MeVisLab, a change clears the output: touch \`update\`, or set \`autoUpdateMode\` to \`AutoUpdate\`.

Our decisions: a \`posFillValue\` of -1 stands for the image's maximum, or 1 if that is not positive; the voxel type is the smallest that holds both fill values; \`voxelCount\` and \`volumeCount\` measure the grown region even if the result is inverted. Left out: growing through time, \`output1\`, and the volume limit, whose result would depend on an order of growth that is not known.`,
  example: `import { PagedImage, runModule, XMarkerList } from "fieldbook";

const { output0, voxelCount } = runModule("RegionGrowing", {
  input0: PagedImage.from({ data: [50, 52, 49, 0, 51, 100], extent: [6] }),
  inMarkerList: XMarkerList.from([[0.5, 0.5, 0.5]]),
  posFillValue: 1,
});
console.log([...output0.data], voxelCount); // [1, 1, 1, 0, 0, 0] 3`,
  updates: growingUpdates,
  inputs: INPUTS,
  parameters: {
    lowerThreshold: field.double(0, { doc: "The least value in the region.", twoWay: true }),
    upperThreshold: field.double(0, { doc: "The greatest value in the region.", twoWay: true }),
    enableAutoThresholdInterval: field.bool(true, {
      doc: "Sets the thresholds around the seeds' mean value.",
      deprecated: ["autoThreshold"],
    }),
    autoThresholdIntervalSizeInPercent: field.double(5, {
      doc: "How far each threshold lies from that mean, in percent of the image's range.",
      deprecated: ["intervalSize"],
      min: 0,
      max: 100,
      needs: ["enableAutoThresholdInterval", true],
    }),
    basicNeighborhoodType: field.enum(["BNBH_2D_4_XY", "BNBH_3D_6_XYZ"], "BNBH_3D_6_XYZ", {
      doc: "Grows across voxel faces, within a slice or in space.",
    }),
    useExtendedNBH: field.bool(false, { doc: "Takes `extendedNeighborhoodType` instead." }),
    extendedNeighborhoodType: field.enum(
      [
        ...["ENBH_2D_4_XY", "ENBH_2D_8_XY", "ENBH_2D_4_XZ", "ENBH_2D_8_XZ"] as const,
        ...["ENBH_3D_6_XYZ", "ENBH_3D_18_XYZ", "ENBH_3D_26_XYZ"] as const,
      ],
      "ENBH_2D_4_XY",
      {
        doc: "Which voxels touch: the dimensions, the number of neighbours, and the axes.",
        needs: ["useExtendedNBH", true],
      },
    ),
    ...SEED_FIELDS,
    posFillValue: field.double(-1, { doc: "The value in the region; -1 for the image's maximum." }),
    negFillValue: field.double(0, { doc: "The value around it." }),
    invertResult: field.bool(false, { doc: "Exchanges the two values." }),
  },
  outputs: {
    output0: field.object(PagedImage, { doc: "The region, on the image's grid." }),
    voxelCount: field.integer(0, { doc: "The number of voxels in the region." }),
    volumeCount: field.double(0, { doc: "Their volume, in millilitres." }),
  },
  state: () => new AutomaticInterval([0, 0]),
  compute(values, module) {
    const { input0, enableAutoThresholdInterval: isAutomatic, posFillValue } = values;
    if (!values.useAdditionalSeed) checkConnectedInput(module.findState("inMarkerList")!);
    const seeds = seedsOf(values, module), given = [values.lowerThreshold, values.upperThreshold];
    const [min, max] = isAutomatic
      ? intervalAround(input0, seeds, values.autoThresholdIntervalSizeInPercent)
      : given;
    checkOrder([min, max], "The interval");
    if (isAutomatic && module.state.replaces(given, [min, max])) {
      module.logWarning(
        "An interval around the seeds has replaced the thresholds. To keep yours, switch " +
          "enableAutoThresholdInterval off",
      );
    }
    const fills = [posFillValue === -1 ? highValue(input0) : posFillValue, values.negFillValue];
    const [inside, outside] = values.invertResult ? fills.reverse() : fills;
    const neighbourhood = neighbourhoodOf(
      values.useExtendedNBH ? values.extendedNeighborhoodType : values.basicNeighborhoodType,
    );
    const { region, voxels } = growRegion(input0, seeds, {
      min,
      max,
      neighbourhood,
      inside,
      outside,
    });
    if (voxels === 0) {
      module.logWarning(
        `Nothing grew: no seed's value lies from ${min} to ${max}. The first is ` +
          `${input0.data[seeds[0]]}; widen the interval`,
      );
    }
    const measures = { voxelCount: voxels, volumeCount: voxels * voxelVolume(input0) };
    return { output0: region, ...measures, lowerThreshold: min, upperThreshold: max };
  },
});
