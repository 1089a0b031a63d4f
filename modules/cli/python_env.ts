import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { CommandError, EXIT, outputOf, runStep } from "./process.ts";

/** Installs many times faster than pip, which remains the fallback. */
const UV = "uv==0.13.15";

/** The requirements are locked for Python 3.11 and later. */
const OLDEST_MINOR = 11;

export interface PythonRequest {
  /** Where the environment lives. */
  folder: string;
  /** The text of a requirements file. */
  requirements: string;
  /** What is being installed, for the progress line. */
  purpose: string;
}

/** Makes a virtual environment unless it is up to date, and returns its interpreter. */
export async function ensurePython(request: PythonRequest): Promise<string> {
  const { folder, requirements } = request;
  const windows = Deno.build.os === "windows";
  const python = windows ? join(folder, "Scripts", "python.exe") : join(folder, "bin", "python");
  // Written last, so an interrupted set-up starts again. A moved environment does too.
  const stamp = join(folder, "installed.txt");
  const wanted = `${folder}\n${requirements}`;
  const ready = (): boolean =>
    existsSync(python) && existsSync(stamp) && Deno.readTextFileSync(stamp) === wanted;
  if (ready()) return python;

  await Deno.mkdir(dirname(folder), { recursive: true });
  using lock = await Deno.open(`${folder}.lock`, { create: true, write: true });
  await lock.lock(true);
  if (!ready()) {
    await install(request, python);
    await Deno.writeTextFile(stamp, wanted);
  }
  return python;
}

async function install(request: PythonRequest, python: string): Promise<void> {
  const { folder, requirements, purpose } = request;
  const systemPython = await findPython(request);
  console.error(`Installing ${purpose} into ${folder}. This happens once.`);
  if (!await runStep(systemPython, ["-m", "venv", "--clear", folder])) {
    throw new CommandError(
      "Python could not make a virtual environment. On Debian or Ubuntu, install python3-venv.",
      EXIT.setUp,
    );
  }
  const file = join(folder, "requirements.txt");
  await Deno.writeTextFile(file, requirements);
  const pip = ["-m", "pip", "install", "--disable-pip-version-check"];
  const installed = await runStep(python, [...pip, "--quiet", UV]) &&
      await runStep(python, ["-m", "uv", "pip", "install", "--python", python, "-r", file]) ||
    await runStep(python, [...pip, "-r", file]);
  if (installed) return;
  throw new CommandError(`Could not install ${purpose}: see pip's message above.`, EXIT.setUp);
}

async function findPython({ purpose }: PythonRequest): Promise<string> {
  const found: string[] = [];
  for (const name of ["python3", "python", "py", "python3.13", "python3.12", "python3.11"]) {
    const version = (await outputOf(name, ["--version"]))?.match(/Python 3\.(\d+)/);
    if (version && Number(version[1]) >= OLDEST_MINOR) return name;
    if (version) found.push(version[0]);
  }
  throw new CommandError(
    `Installing ${purpose} needs Python 3.${OLDEST_MINOR} or later, but PATH has ` +
      `${found[0] ?? "none"}. Get it from python.org, or on Debian or Ubuntu with ` +
      "`apt install python3 python3-venv`.",
    EXIT.setUp,
  );
}
