import { SPACES } from "../../formats/io/mod.ts";
import { loadMarkers, loadMarkerXml } from "../../formats/markers/load_markers.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import { MODE_REACTIONS, type UpdateConvention, type UpdateMode } from "../../network/updates.ts";
import { FILE_FIELDS, pathOf } from "./base_file.ts";

const LOAD_ON_REQUEST: UpdateConvention<{
  autoUpdate: FieldSpec<UpdateMode>;
  load: FieldSpec<undefined>;
  delete: FieldSpec<undefined>;
  upToDate: FieldSpec<boolean>;
}> = {
  parameters: {
    autoUpdate: field.enum(["Off", "AutoClear", "AutoUpdate"], "AutoClear", {
      doc: "Whether a changed parameter keeps, drops or reloads the object.",
      deprecatedItems: { TRUE: "AutoUpdate", FALSE: "Off" },
    }),
    load: field.trigger({ doc: "Reads the file." }),
    delete: field.trigger({ doc: "Drops the object. The file stays." }),
  },
  outputs: { upToDate: field.bool(false, { doc: "Whether the object fits the parameters." }) },
  computeOn: "load",
  clearOn: "delete",
  reaction: (_, mode) => MODE_REACTIONS[mode("autoUpdate") as UpdateMode],
  report: ({ state }) => ({ upToDate: state === "valid" }),
};

export const LoadBase = defineModule({
  type: "LoadBase",
  summary: "Reads a marker list from a file.",
  keywords: ["open", "read", "import", "landmarks", "fiducials", "points", "CSV", "Slicer"],
  details:
    `It reads what \`loadMarkers\` reads: MeVisLab XML and \`listString\` text, 3D Slicer's \`.fcsv\`
and \`.mrk.json\`, CSV, TSV and the lines of VTK files. Contours are read by CSOLoad.
The result is in LPS millimetres. Other objects in MeVisLab's XML, and
its binary form, are refused. The fields \`space\`, \`columns\`, \`decimal\`, \`encoding\` and \`skipInvalidPoints\`
are our own.`,
  example: `import { ctx } from "fieldbook";

Deno.writeTextFileSync("points.csv", "name,x,y,z\\ntip,1,2,3\\n");
const loader = ctx.addModule("LoadBase");
loader.field("filename").value = "points.csv";
loader.field("load").touch();
console.log(loader.field("outObject").object()?.getMarker(0).name); // tip`,
  updates: LOAD_ON_REQUEST,
  parameters: {
    ...FILE_FIELDS,
    nodeName: field.string("", { doc: "The element of the list, in XML that holds several." }),
    format: field.enum(["Auto", "XML", "Binary"], "Auto", {
      doc: "`Auto` goes by the content, and `XML` takes nothing else. `Binary` is refused.",
    }),
    space: field.enum(["Auto", ...SPACES], "Auto", {
      doc: "The space of a file that declares none. `Auto` is LPS, but RAS for an old `.fcsv`.",
    }),
    columns: field.string("", {
      doc: "A table's columns from left to right, as in `id, x, y, z`, in place of its header.",
    }),
    decimal: field.enum(["Auto", ".", ","], "Auto", { doc: "A table's decimal mark." }),
    encoding: field.string("", {
      doc: "The code page of a file that is not Unicode; Windows-1252 if empty.",
    }),
    skipInvalidPoints: field.bool(false, {
      doc: "Leaves out a table's rows that lack a coordinate, instead of failing.",
    }),
  },
  outputs: {
    outObject: field.object(XMarkerList, { doc: "The markers." }),
    status: field.string("", { doc: "What was read, or why nothing was." }),
  },
  compute(values, module) {
    const path = pathOf(values, module);
    if (values.format === "Binary") {
      throw new InvalidParameterError("MeVisLab's binary format is not read. Save the list as XML");
    }
    const outObject = (values.format === "XML" ? loadMarkerXml : loadMarkers)(path, {
      nodeName: values.nodeName,
      skipInvalidPoints: values.skipInvalidPoints,
      encoding: values.encoding || undefined,
      space: values.space === "Auto" ? undefined : values.space,
      columns: values.columns.trim() === "" ? undefined : values.columns.split(","),
      decimal: values.decimal === "Auto" ? undefined : values.decimal,
    });
    return { outObject, status: `Loaded ${outObject.size()} marker(s)` };
  },
});
