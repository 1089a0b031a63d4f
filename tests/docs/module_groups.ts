/** The jobs by which the module index is arranged. */
import type { ModuleDefinition } from "../../modules/network/definition.ts";

/** A group takes the modules whose types match, and the rest of its folders of `catalog/`. */
const GROUPS: [title: string, page: string, folders: string[], types?: RegExp][] = [
  ["Load and save", "formats.md", ["image_files", "mesh_files", "marker_files"], /^CSOLoad$/],
  ["Make, inspect and route images", "grids.md", ["image"], /^ConstantImage$/],
  ["Compute with voxels, and filter", "images.md", ["arithmetic", "filters"]],
  ["Segment", "images.md", ["segmentation"], /Threshold$|^(SelectLabels|CloseGap)$/],
  ["Crop, resample and move images", "grids.md", ["grids"], /^SetWorldMatrix$/],
  ["Measure images and labels", "labels.md", ["image_measures", "labels"]],
  [
    "Go between images and geometry",
    "labels.md",
    [],
    /Iso(Surface|Generator)$|^Voxelize|^WEMImage|^(LabelSurfaces|MaskToMarkers|PCLMLImage.*)$/,
  ],
  [
    "Make and repair meshes",
    "meshes.md",
    ["mesh"],
    /^(So)?WEM(Diagnosis|Demerge|Remesh|Subdiv|Bulge)/,
  ],
  ["Measure and compare meshes", "surfaces.md", ["surfaces", "rays"], /^WEM(Info|SurfaceDist)/],
  ["Combine solids", "solids.md", ["solids"]],
  ["Cut, and work with contours", "contours.md", ["contours"]],
  ["Follow tubes", "contours.md", ["tubes"], /^(WEMCrossSections|MPRPath)$/],
  ["Work with markers and paths", "data.md", ["markers"], /^(DistanceFrom)?XMarker/],
  ["Align and fit", "alignment.md", ["alignment"]],
  [
    "Compute with vectors and matrices",
    "data.md",
    ["coordinates"],
    /^(MatrixArithmetic|WorldVoxelConvert|Sync(Float|Vector))$/,
  ],
  ["View and edit on slices", "slices.md", ["slices"]],
  [
    "Draw meshes, markers, volumes and curves",
    "scenes.md",
    [],
    /^So(WEMRenderer|GVR|3DMarker|MarkerList|PointSprite|CSO3D)|Diagram2D|^(View3D|PCLTo|Curve|StylePal)/,
  ],
  [
    "Set up a 3D view",
    "scenes.md",
    [],
    /Camera|^So(ExaminerViewer|RenderArea|Background|PostEffect|DepthPeel)/,
  ],
  ["Build a scene: shapes, groups, transforms and looks", "scenes.md", ["scene"]],
  [
    "Pick and drag",
    "events.md",
    [],
    /Dragger|^(GenericPointingAction|So(EventCallback|Selection|MouseGrabber|MarkerPlacer))$/,
  ],
];

export async function moduleGroups(definitions: ModuleDefinition[]) {
  const listOf = (folder: string) => import(`../../modules/catalog/${folder}/mod.ts`);
  const lists = await Promise.all(GROUPS.map(([, , folders]) => Promise.all(folders.map(listOf))));
  const groupOf = ({ type }: ModuleDefinition) => {
    const named = GROUPS.findIndex(([, , , types]) => types?.test(type));
    return named >= 0 ? named : lists.findIndex((group) => group.some((list) => type in list));
  };
  return GROUPS.map(([title, page], i) => ({
    title,
    page,
    members: definitions.filter((definition) => groupOf(definition) === i),
  }));
}
