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
