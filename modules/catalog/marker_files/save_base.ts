import { FormatError, toPath } from "../../formats/io/mod.ts";
import { markerFormatOf, saveMarkers } from "../../formats/markers/save_markers.ts";
import { save } from "../../formats/save.ts";
import { CSOList } from "../../geometry/contours/cso_list.ts";
import { CurveList } from "../../geometry/curves/curves.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { Table } from "../../geometry/table/table.ts";
import { describe } from "../../math/checks.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import type { ListenerHandle } from "../../network/field.ts";
import { field } from "../../network/field_spec.ts";
import { FILE_FIELDS, pathOf, SAVE_ON_REQUEST } from "./base_file.ts";

export const SaveBase = defineModule({
  type: "SaveBase",
  summary: "Writes markers, curves, a table or contours to a file.",
  keywords: ["write", "export", "landmarks", "fiducials", "points", "CSV", "Slicer"],
  details:
    `Markers are written in the format of the extension: \`.xml\`, \`.txt\` (\`listString\`), \`.fcsv\`,
\`.mrk.json\`, \`.csv\`, \`.tsv\` or \`.vtp\`. Any other name gets MeVisLab's XML. Curves and tables are
written as \`.csv\` or \`.tsv\`, and contours as \`.vtp\` or \`.mrk.json\`. A failed save leaves the old file whole. The item \`Auto\` of \`format\` is our own.`,
  example: `import { ctx, XMarkerList } from "fieldbook";

const saver = ctx.addModule("SaveBase");
saver.field("inObject").setObject(XMarkerList.from([[1, 2, 3]]));
saver.field("filename").value = "points.mrk.json";
saver.field("save").touch();
console.log(saver.field("status").value);`,
  updates: SAVE_ON_REQUEST,
  state: (): { listener?: ListenerHandle } => ({}),
  inputs: {
    inObject: field.object(undefined, { doc: "An XMarkerList, CurveList, Table or CSOList." }),
  },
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
    } else if (
      (inObject instanceof CurveList || inObject instanceof Table || inObject instanceof CSOList) &&
      format === "Auto"
    ) save(inObject, file);
    else {
      const kinds = format === "Auto"
        ? "an XMarkerList, CurveList, Table or CSOList"
        : "an XMarkerList for XML";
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
