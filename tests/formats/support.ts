import { fileURLToPath } from "node:url";
import type { Unchecked } from "../../modules/network/field_spec.ts";
import { runPython } from "../support/python.ts";

/** Runs `work` with an empty folder, and removes it afterwards. */
export function inTempFolder<Result>(work: (folder: string) => Result): Result {
  const folder = Deno.makeTempDirSync();
  try {
    return work(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

/** Calls `name(folder)` of a Python file with an empty folder, and hands its result to `check`. */
export async function withPythonModule(
  file: URL,
  name: string,
  check: (folder: string, result: Unchecked) => unknown,
  prepare?: (folder: string) => unknown,
) {
  const folder = Deno.makeTempDirSync();
  try {
    prepare?.(folder);
    const code = "import runpy\nresult = runpy.run_path(data[0])[data[1]](data[2])";
    await check(folder, await runPython(code, [fileURLToPath(file), name, folder]));
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

/** Writes `content` to a file of that name, and gives what `load` makes of its path. */
export const loadedFrom = <Result>(
  name: string,
  content: string | Uint8Array,
  load: (path: string) => Result,
) =>
  inTempFolder((folder) => {
    Deno.writeFileSync(
      `${folder}/${name}`,
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
    return load(`${folder}/${name}`);
  });
