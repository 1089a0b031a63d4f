import { join } from "node:path";
import { CACHE_FOLDER } from "../../modules/cli/installation.ts";
import { ensurePython } from "../../modules/cli/python_env.ts";
import type { Unchecked } from "../../modules/network/field_spec.ts";

/** The interpreter that has the tools of requirements.in. */
export const toolsPython = async () =>
  await ensurePython({
    folder: join(CACHE_FOLDER, "python", "tests"),
    requirements: await Deno.readTextFile(new URL("./requirements.txt", import.meta.url)),
    purpose: "the tools that the tests compare with",
  });

/**
 * Runs Python code that finds `input` in the variable `data` and leaves its answer in `result`.
 * Both travel as JSON; typed arrays and NumPy's arrays become lists.
 */
export async function runPython(
  code: string,
  input: unknown = null,
  python?: string,
): Promise<Unchecked> {
  const program = [
    "import json, sys, textwrap",
    "request = json.load(sys.stdin)",
    "scope = {'data': request['data']}",
    "exec(textwrap.dedent(request['code']), scope)",
    "print('\\n' + json.dumps(scope['result'], default=lambda value: value.tolist()))",
  ].join("\n");
  const child = new Deno.Command(python ?? await toolsPython(), {
    args: ["-c", program],
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const request = JSON.stringify(
    { code, data: input },
    (_, value) => ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value,
  );
  const [{ success, stdout, stderr }] = await Promise.all([
    child.output(),
    new Blob([request]).stream().pipeTo(child.stdin),
  ]);
  if (!success) throw new Error(`Python failed:\n${new TextDecoder().decode(stderr)}`);
  return JSON.parse(new TextDecoder().decode(stdout).trimEnd().split("\n").at(-1)!);
}
