/** Runs `work` with an empty folder, and removes it afterwards. */
export function inTempFolder<Result>(work: (folder: string) => Result): Result {
  const folder = Deno.makeTempDirSync();
  try {
    return work(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
