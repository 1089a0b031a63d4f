/** What WEMLoad and LocalWEMLoad share. @module */
import { SPACES } from "../../formats/io/space.ts";
import { loadWEM } from "../../formats/mesh/load_wem.ts";
import { mirrorFaces, triangulateFaces } from "../../geometry/wem/edit/faces.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import type { Arguments } from "../../network/definition.ts";
import { MissingInputError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import {
  GENERATE_EDGES,
  generatedWEM,
  GENERATOR_FIELDS,
  triangulationModeField,
  WEM_OUTPUT,
} from "../mesh/conventions.ts";

export const LOAD_PARAMETERS = {
  space: field.enum(SPACES, "LPS", { doc: "The space of a file that declares none." }),
  valueFiles: field.string("", {
    doc: "Files with a value for each node, such as `lh.thickness`, with semicolons between them.",
  }),
  skipInvalidPoints: field.bool(false, {
    doc: "Leaves out nodes that are not finite, and their faces, instead of failing.",
  }),
  viewerFrame: field.enum(["Auto", "On", "Off"], "Auto", {
    doc: "Whether a glTF file is in metres with y up. `Auto` takes it so, with a warning.",
  }),
  mirrorFaces: field.bool(false, { doc: "Turns the faces inside out." }),
  triangulateFaces: field.bool(false, { doc: "Splits polygons into triangles." }),
  triangulationMode: triangulationModeField("Strip"),
  generateEdges: { ...GENERATE_EDGES, hidden: true },
  ...GENERATOR_FIELDS,
  shouldComputeNormals: field.bool(false, {
    doc: "Derives the normals from the faces even if the file has its own.",
  }),
};

export const LOAD_OUTPUTS = {
  ...WEM_OUTPUT,
  status: field.string("", { doc: "What was read, or why it failed." }),
  loadingOK: field.bool(false, { doc: "Whether the file was read.", hidden: true }),
};

export function loadResults(
  file: string,
  values: Arguments<typeof LOAD_PARAMETERS>,
  module: { expandFilename(path: string): string },
): { outWEM: WEM; status: string; loadingOK: boolean } {
  if (file === "") throw new MissingInputError("The file name is empty");
  const loaded = loadWEM(file, {
    space: values.space,
    values: values.valueFiles.split(";").map((name) => name.trim()).filter(Boolean).map((name) =>
      module.expandFilename(name)
    ),
    skipInvalidPoints: values.skipInvalidPoints,
    viewerFrame: values.viewerFrame === "Auto" ? undefined : values.viewerFrame === "On",
  });
  const patches = loaded.patches.map((patch) => {
    if (values.triangulateFaces) patch = triangulateFaces(patch, values.triangulationMode);
    if (values.mirrorFaces) patch = mirrorFaces(patch);
    return values.shouldComputeNormals
      ? patch.with({ normals: undefined, faceNormals: undefined })
      : patch;
  });
  const name = values.overwriteLabelDescription ? "" : loaded.getName();
  const outWEM = new WEM(generatedWEM(patches, values).patches, name);
  if (values.generateEdges) outWEM.patches.forEach((patch) => patch.getNumEdges());
  const faces = outWEM.getNumFaces();
  const status = `Loaded ${outWEM.getNumNodes()} nodes and ${faces} ${
    faces === 1 ? "face" : "faces"
  }`;
  return { outWEM, status, loadingOK: true };
}
