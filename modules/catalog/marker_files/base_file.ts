/** How LoadBase and SaveBase name their file, and when a module writes one. @module */
import { MissingInputError } from "../../network/errors.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import type { UpdateConvention } from "../../network/updates.ts";

export const FILE_FIELDS = {
  filename: field.string("", { doc: "The file. It may hold variables such as `$(NETWORK)`." }),
  useBaseDir: field.bool(false, { doc: "Whether a relative `filename` is taken from `baseDir`." }),
  baseDir: field.string("", { doc: "The folder for `useBaseDir`." }),
};

export const SAVE_ON_REQUEST: UpdateConvention<{ save: FieldSpec<undefined> }> = {
  parameters: { save: field.trigger({ doc: "Writes the file." }) },
  outputs: {},
  computeOn: "save",
  reaction: () => "clear",
};

export function pathOf(
  { filename, useBaseDir, baseDir }: { filename: string; useBaseDir: boolean; baseDir: string },
  module: { expandFilename(path: string): string },
): string {
  if (filename === "") throw new MissingInputError("filename is empty");
  const file = module.expandFilename(filename);
  const isAbsolute = /^([/\\]|[a-z]:[/\\]|[a-z]+:\/\/)/i.test(file);
  if (!useBaseDir || baseDir === "" || isAbsolute) return file;
  return `${module.expandFilename(baseDir).replace(/[/\\]$/, "")}/${file}`;
}
