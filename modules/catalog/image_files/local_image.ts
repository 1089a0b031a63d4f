import { PagedImage } from "../../geometry/image/paged_image.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import * as loading from "./loading.ts";

export const LocalImage = defineModule({
  type: "LocalImage",
  summary: "Reads an image whose path is given relative to the network or by a variable.",
  keywords: ["open", "read", "scan", "relative path"],
  details: loading.FORMATS,
  example: loading.loadExample("LocalImage", "name", "outImage"),
  parameters: {
    name: loading.pathField,
    ...loading.LOAD_OPTIONS,
  },
  outputs: {
    outImage: field.object(PagedImage, { doc: "The image.", deprecated: ["output"] }),
    trueName: field.string("", { doc: "The path that was read, with its variables expanded." }),
    status: loading.statusField,
  },
  updates: loading.autoLoading,
  compute(values, module) {
    const trueName = loading.pathOf(module, "name", values.name);
    const loaded = loading.readWithOptions(module, trueName, values);
    return { outImage: loaded.image, trueName, status: loading.report(module, loaded) };
  },
});
