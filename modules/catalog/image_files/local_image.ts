import { PagedImage } from "../../geometry/image/paged_image.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import {
  autoLoading,
  FORMATS,
  LOAD_OPTIONS,
  loadExample,
  pathOf,
  readWithOptions,
  report,
} from "./loading.ts";

export const LocalImage = defineModule({
  type: "LocalImage",
  summary: "Reads an image whose path is given relative to the network or by a variable.",
  details: FORMATS,
  example: loadExample("LocalImage", "name", "outImage"),
  parameters: {
    name: field.string("", { doc: "The file, or the folder of a DICOM series." }),
    ...LOAD_OPTIONS,
  },
  outputs: {
    outImage: field.object(PagedImage, { doc: "The image." }),
    trueName: field.string("", { doc: "The path that was read, with its variables expanded." }),
    status: field.string("", { doc: "What was read and what had to be assumed, or the failure." }),
  },
  updates: autoLoading,
  compute(values, module) {
    const trueName = pathOf(module, "name", values.name);
    const loaded = readWithOptions(trueName, values);
    return { outImage: loaded.image, trueName, status: report(module, loaded) };
  },
});
