/** A failure that the command reports as one message, without a stack trace. */
export class CommandError extends Error {
  override name = "CommandError";
}

/** What a program prints, or `null` if it is missing or fails. */
export async function outputOf(command: string, args: string[]): Promise<string | null> {
  try {
    const { success, stdout } = await new Deno.Command(command, { args, stdin: "null" }).output();
    return success ? new TextDecoder().decode(stdout) : null;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return null;
    throw error;
  }
}

/** Runs a set-up step with all its output on stderr, which keeps stdout for results. */
export async function runStep(command: string, args: string[]): Promise<boolean> {
  const child = new Deno.Command(command, { args, stdin: "null", stdout: "piped" }).spawn();
  await child.stdout.pipeTo(Deno.stderr.writable, { preventClose: true });
  return (await child.status).success;
}
