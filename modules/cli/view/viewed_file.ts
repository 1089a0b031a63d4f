/** A file as the output of a module, which reads it again when it changes. @module */
import { basename, dirname, resolve } from "node:path";
import { loadAnything } from "../../formats/load_anything.ts";
import { makeDefinition } from "../../network/definition.ts";
import { messageOf } from "../../network/errors.ts";
import type { Field } from "../../network/field.ts";
import { field } from "../../network/field_spec.ts";
import { logLine } from "../../network/log.ts";
import type { Module } from "../../network/module.ts";
import { createContext } from "../../scripting/context.ts";

/** Long enough for a program to finish writing. */
const SETTLE_MS = 300;

/** The field that holds what is in the file. Throws if the file cannot be read. */
export function viewedFile(path: string): Field {
  let content: object | undefined = loadAnything(path);
  const definition = makeDefinition({
    type: "File",
    outputs: { content: field.object(undefined) },
    compute: () => ({ content: content ??= loadAnything(path) }),
  });
  const module = createContext().addModule(definition) as Module;
  watch(resolve(path), () => {
    content = undefined;
    module.invalidate();
  });
  return module.field("content");
}

/** Watches the folder, since a file that is replaced by renaming is no longer the same file. */
async function watch(path: string, onChange: () => void): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    for await (const { kind, paths } of Deno.watchFs(dirname(path), { recursive: false })) {
      if (kind === "access" || !paths.some((each) => basename(each) === basename(path))) continue;
      clearTimeout(timer);
      timer = setTimeout(onChange, SETTLE_MS);
    }
  } catch (error) {
    logLine("warning", `Changes of ${path} will not show: ${messageOf(error)}`);
  }
}
