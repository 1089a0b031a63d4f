/** The data files that a saved network names, and the user's own in their place. @module */
import { resolve } from "node:path";
import { type FilePath, toPath } from "../../formats/io/mod.ts";
import { blockOf, type Entry, fieldNameOf } from "../../formats/mlab/mdl.ts";
import { describe } from "../../math/checks.ts";
import { unknownName } from "../../network/suggest.ts";

const PATH_FIELDS = /^(name|file[nN]ame|unresolvedFileName)$/;

/** The saved fields of a module that hold a path. A marker has a `name` too, but no folder or ending. */
export function pathFieldsOf(module: Entry): Entry[] {
  return blockOf(module.children, "fields")
    .filter((field) => PATH_FIELDS.test(fieldNameOf(field)) && /[./\\]/.test(field.value ?? ""));
}

export function fileNameOf({ value = "" }: Entry): string {
  return partsOf(value).at(-1) ?? value;
}

/** The new path for each field whose own ends with a key of `files`. The longest key wins. */
export function replacedPaths(
  modules: Entry[],
  files: Record<string, FilePath>,
): Map<Entry, string> {
  if (files?.constructor !== Object) {
    throw new TypeError(
      `files must be a record such as { "Bone.tiff": "scan.nii" }, got ${describe(files)}`,
    );
  }
  const fields = modules.flatMap(pathFieldsOf), paths = new Map<Entry, string>();
  for (const key of Object.keys(files).sort((a, b) => partsOf(a).length - partsOf(b).length)) {
    const ending = `/${partsOf(key).join("/")}`;
    const named = fields.filter(({ value }) => `/${partsOf(value!).join("/")}`.endsWith(ending));
    if (named.length === 0) {
      throw unknownName("data file", key, [...new Set(fields.map(fileNameOf))]);
    }
    // The saved copy of the network may be opened from another folder.
    const path = toPath(files[key]);
    for (const field of named) paths.set(field, path.startsWith("$(") ? path : resolve(path));
  }
  return paths;
}

function partsOf(path: string): string[] {
  return path.split(/[/\\]/).filter(Boolean);
}
