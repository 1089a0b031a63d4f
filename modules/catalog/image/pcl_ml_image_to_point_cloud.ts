import { imageToCloud } from "../../geometry/cloud/from_image.ts";
import { PointCloud } from "../../geometry/cloud/point_cloud.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";

const POINT_TYPES = {
  ML_PCL_POINT_XYZ: "XYZ",
  ML_PCL_POINT_XYZLNORMAL: "XYZLNormal",
  ML_PCL_POINT_XYZRGBNORMAL: "XYZRGBNormal",
  ML_PCL_POINT_XYZINORMAL: "XYZINormal",
} as const;

const DEFAULT_MAX = 4095;

const TYPE_ITEMS = Object.keys(POINT_TYPES) as (keyof typeof POINT_TYPES)[];

export const PCLMLImageToPointCloud = defineModule({
  type: "PCLMLImageToPointCloud",
  summary: "Turns the voxels of an image into a point cloud.",
  keywords: ["voxels to points", "threshold", "point cloud from image"],
  details: `Each voxel that is not skipped gives a point, x fastest, through all channels and time
points. Its position is the voxel's index, or with \`transformToWorld\` the world position of its
centre. Its value goes to \`intensity\` in the type XYZINormal, to \`curvature\` in XYZLNormal and
XYZRGBNormal, and nowhere in XYZ. Members that the image cannot fill are \`null\`. NaN voxels are
left out and counted in \`status\`.

With \`useVectorLengthAsIntensity\`, the channels of a voxel are one vector and give one point. A
vector of three is also stored, unchanged, as the point's normal. An image with one channel has no
vectors, and keeps its values.`,
  example: `import { ctx, PagedImage } from "fieldbook";

ctx.addModule("PCLMLImageToPointCloud", "Cloud");
ctx.field("Cloud.input0").setObject(PagedImage.from({ data: [0, 7, 0, 9], extent: [2, 2] }));
ctx.field("Cloud.outputPointCloudType").value = "ML_PCL_POINT_XYZINORMAL";
const cloud = ctx.field("Cloud.outputPCLObject0").object();
console.log([...cloud.positions], [...cloud.intensity]); // [1, 0, 0, 1, 1, 0] [7, 9]`,
  inputs: { input0: field.object(PagedImage, { doc: "The image." }) },
  parameters: {
    outputPointCloudType: field.enum(TYPE_ITEMS, "ML_PCL_POINT_XYZ", {
      doc: "The type of the points, which decides where a voxel's value goes.",
    }),
    thresholdMin: field.double(1, { doc: "Voxels below this are skipped or replaced." }),
    thresholdMax: field.double(DEFAULT_MAX, { doc: "Voxels above this are skipped or replaced." }),
    lowerValue: field.double(1, { doc: "Replaces a low voxel that is not skipped." }),
    upperValue: field.double(4095, { doc: "Replaces a high voxel that is not skipped." }),
    skipVoxelsBelowMin: field.bool(true, { doc: "Leaves out the voxels below `thresholdMin`." }),
    skipVoxelsAboveMax: field.bool(true, { doc: "Leaves out the voxels above `thresholdMax`." }),
    normalizeInClampedRange: field.bool(false, {
      doc: "Maps `lowerValue` to 0 and `upperValue` to 1, and clamps what lies beyond.",
    }),
    useVectorLengthAsIntensity: field.bool(false, {
      doc: "Takes the length of the vector of a voxel's channels as its value.",
    }),
    transformToWorld: field.bool(false, {
      doc: "Puts the points at voxel centres in world space.",
    }),
  },
  outputs: {
    outputPCLObject0: field.object(PointCloud, { doc: "The points." }),
    status: field.string("", {
      doc: "How many points there are, or the failure.",
      persistent: false,
    }),
  },
  compute({ input0, outputPointCloudType, ...options }, module) {
    const pointType = POINT_TYPES[outputPointCloudType];
    const { cloud, undefinedVoxels } = imageToCloud(input0, { ...options, pointType });
    const greatest = input0.valueRange()[1], { thresholdMax, skipVoxelsAboveMax } = options;
    const alters = skipVoxelsAboveMax || pointType !== "XYZ";
    if (alters && thresholdMax === DEFAULT_MAX && greatest > DEFAULT_MAX) {
      module.logWarning(
        `Voxels reach ${greatest}, and those above the default of ${DEFAULT_MAX} are ` +
          `${skipVoxelsAboveMax ? "left out" : "replaced"}. Raise thresholdMax to keep them`,
      );
    }
    const leftOut = undefinedVoxels > 0 ? ` NaN voxels left out: ${undefinedVoxels}.` : "";
    return { outputPCLObject0: cloud, status: `Points: ${cloud.size()}.${leftOut}` };
  },
});
