import { saveCurves } from "../../formats/curves/save_curves.ts";
import { FormatError, toPath } from "../../formats/io/mod.ts";
import { markerFormatOf, saveMarkers } from "../../formats/markers/save_markers.ts";
import { CurveList } from "../../geometry/curves/curves.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { describe } from "../../math/checks.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import type { ListenerHandle } from "../../network/field.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import type { UpdateConvention } from "../../network/updates.ts";
import { FILE_FIELDS, pathOf } from "./base_file.ts";

const SAVE_ON_REQUEST: UpdateConvention<{ save: FieldSpec<undefined> }> = {
  parameters: { save: field.trigger({ doc: "Writes the file." }) },
  outputs: {},
  computeOn: "save",
  reaction: () => "clear",
};

export const SaveBase = defineModule({
  type: "SaveBase",
  summary: "Writes a marker list or a curve list to a file.",
  details:
    `Markers are written in the format of the extension: \`.xml\`, \`.txt\` (\`listString\`), \`.fcsv\`,
\`.mrk.json\`, \`.csv\` or \`.tsv\`. Any other name gets MeVisLab's XML. Curves are written as \`.csv\` or
\`.tsv\`. A failed save leaves the old file whole. The item \`Auto\` of \`format\` is our own.`,
  example: `import { ctx, XMarkerList } from "fieldbook";

const saver = ctx.addModule("SaveBase");
saver.field("inObject").setObject(XMarkerList.from([[1, 2, 3]]));
saver.field("filename").value = "points.mrk.json";
saver.field("save").touch();
console.log(saver.field("status").value);`,
  updates: SAVE_ON_REQUEST,
  state: (): { listener?: ListenerHandle } => ({}),
  inputs: { inObject: field.object(undefined, { doc: "An XMarkerList or a CurveList." }) },
  parameters: {
    ...FILE_FIELDS,
    nodeName: field.string("", { doc: "The element of the list in XML; `XMarkerList` if empty." }),
    format: field.enum(["Auto", "XML"], "Auto", {
      doc: "`XML` writes MeVisLab's XML whatever the extension.",
    }),
    allowOverwrite: field.bool(true, { doc: "Whether a file that exists may be replaced." }),
    autoSave: field.bool(false, { passive: true, doc: "Saves whenever the input changes." }),
  },
  outputs: { status: field.string("", { doc: "What was written, or why nothing was." }) },
  compute(values, module) {
    const { inObject, format, nodeName } = values;
    const file = toPath(pathOf(values, module));
    if (!values.allowOverwrite && exists(file)) {
      throw new FormatError("The file exists, and allowOverwrite is off", { file });
    }
    if (inObject instanceof XMarkerList) {
      const byExtension = format === "Auto" ? markerFormatOf(file) : undefined;
      saveMarkers(inObject, file, {
        format: byExtension ?? "xml",
        nodeName: nodeName || undefined,
      });
    } else if (inObject instanceof CurveList && format === "Auto") saveCurves(inObject, file);
    else {
      const kinds = format === "Auto" ? "an XMarkerList or a CurveList" : "an XMarkerList for XML";
      throw new InvalidObjectError(`inObject needs ${kinds}, got ${describe(inObject)}`);
    }
    return { status: `Saved ${file}` };
  },
  on: {
    // A handler of inObject would make all that leads here compute at once, autoSave or not.
    autoSave(module) {
      const input = module.field("inObject");
      module.state.listener?.remove();
      if (!module.field("autoSave").value) return;
      module.state.listener = input.addListener(() => {
        if (input.object() && module.field("filename").value) module.field("save").touch();
      });
    },
  },
});

function exists(file: string): boolean {
  try {
    return Boolean(Deno.lstatSync(file));
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return false;
    throw error;
  }
}
