import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { CACHE_FOLDER } from "../../modules/cli/installation.ts";
import { ensurePython } from "../../modules/cli/python_env.ts";
import type { Contender } from "./race.ts";

type Argument = ArrayBufferView | number | string;
const DTYPES: Record<string, string> = {
  Float64Array: "f8",
  Float32Array: "f4",
  Uint32Array: "u4",
  Int32Array: "i4",
  Uint16Array: "u2",
  Int16Array: "i2",
  Uint8Array: "u1",
};

/** The interpreter that has the peers of requirements.txt. */
export const benchPython = async () =>
  await ensurePython({
    folder: join(CACHE_FOLDER, "python", "bench"),
    requirements: await Deno.readTextFile(new URL("requirements.txt", import.meta.url)),
    purpose: "the benchmark's peers",
  });

export function peersEnvironment(): Record<string, string> {
  // Settings that protect old builds of OpenBLAS would slow the peers down.
  const { OPENBLAS_CORETYPE: _type, OPENBLAS_L2_SIZE: _size, ...env } = Deno.env.toObject();
  return env;
}

/** Starts one job of a peers.py. Arrays travel through files, outside the measured time. */
export async function pythonPeer(
  job: string,
  values: Record<string, Argument>,
  script: URL,
) {
  const python = await benchPython();
  const folder = Deno.makeTempDirSync({ prefix: "fieldbook-bench-" });
  const env = { ...peersEnvironment(), PYTHONPATH: import.meta.dirname! };
  const child = spawn(python, [fileURLToPath(script)], { env, stdio: ["pipe", "pipe", "inherit"] });
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();

  async function ask(request: object): Promise<number> {
    child.stdin.write(`${JSON.stringify(request)}\n`);
    const { done, value } = await replies.next();
    if (done) throw new Error(`The peer "${job}" stopped: see Python's message above`);
    return Number(value);
  }

  const entries = Object.entries(values).map(([name, value]) => {
    if (typeof value !== "object") return [name, value];
    const file = join(folder, name);
    Deno.writeFileSync(file, new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return [name, { file, dtype: DTYPES[value.constructor.name] }];
  });
  await ask({ job, with: Object.fromEntries(entries) });
  return {
    contender(run: string): Contender<Float64Array> {
      const answer = join(folder, `${run}.answer`);
      return {
        run: () => ask({ run, answer }),
        answer: () => new Float64Array(Deno.readFileSync(answer).buffer),
      };
    },
    [Symbol.dispose]() {
      child.stdin.end();
      Deno.removeSync(folder, { recursive: true });
    },
  };
}
