/** The exit codes, as docs/command.md lists them. */
export const EXIT = { ok: 0, failed: 1, usage: 2, setUp: 3, interrupted: 130 } as const;

/** A failure that the command reports as one message, without a stack trace. */
export class CommandError extends Error {
  override name = "CommandError";

  constructor(message: string, readonly exitCode: number = EXIT.usage) {
    super(message);
  }
}

/** What a program prints, or `null` if it is missing or fails. */
export async function outputOf(
  command: string,
  args: string[],
  cwd?: string,
): Promise<string | null> {
  try {
    const child = new Deno.Command(command, { args, cwd, stdin: "null" });
    const { success, stdout } = await child.output();
    return success ? new TextDecoder().decode(stdout) : null;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return null;
    throw error;
  }
}

/** Runs a set-up step with all its output on stderr, which keeps stdout for results. */
export async function runStep(command: string, args: string[], cwd?: string): Promise<boolean> {
  const child = new Deno.Command(command, { args, cwd, stdin: "null", stdout: "piped" }).spawn();
  await child.stdout.pipeTo(Deno.stderr.writable, { preventClose: true });
  return (await child.status).success;
}

/** Runs a program that must not outlive the command, and says whether a signal came meanwhile. */
export async function supervise(
  command: string,
  options: Deno.CommandOptions,
): Promise<Deno.CommandStatus & { interrupted: boolean }> {
  const child = new Deno.Command(command, options).spawn();
  let interrupted = false;
  // A terminal sends Ctrl+C to the child too, and Jupyter takes a second one for "yes, stop".
  const passedOn = Deno.stdin.isTerminal() ? ["SIGTERM"] : ["SIGTERM", "SIGINT"];
  const signals: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM"];
  const handlers = signals.map((signal) =>
    [signal, (): void => {
      interrupted = true;
      if (passedOn.includes(signal)) child.kill("SIGTERM");
    }] as const
  );
  for (const handler of handlers) Deno.addSignalListener(...handler);
  const status = await child.status;
  for (const handler of handlers) Deno.removeSignalListener(...handler);
  return { ...status, interrupted };
}

/** A folder for the files through which the command talks to its children. */
export function temporaryFolder(): Disposable & { path: string } {
  const path = Deno.makeTempDirSync({ prefix: "fieldbook-" });
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

/** Checks a path from the command line. */
export function expectPath(
  path: string,
  kind: "file" | "folder" | "file or folder",
): Deno.FileInfo {
  let info: Deno.FileInfo;
  try {
    info = Deno.statSync(path);
  } catch (error) {
    const denied = error instanceof Deno.errors.PermissionDenied;
    throw new CommandError(`${path}: ${denied ? "Permission denied" : `There is no such ${kind}`}`);
  }
  if (kind.includes(info.isDirectory ? "folder" : "file")) return info;
  throw new CommandError(`${path}: This is no ${kind}`);
}
