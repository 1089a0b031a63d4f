const NEEDED = [2, 9];

/** A line that names the version that Fieldbook needs, if this Deno is older. */
export function oldDenoNote(version: string = Deno.version.deno): string | undefined {
  const [major, minor] = version.split(".").map(Number);
  if ((major - NEEDED[0] || minor - NEEDED[1]) >= 0) return;
  return `Fieldbook needs Deno ${NEEDED.join(".")} or later, and this is ${version}. ` +
    "Run `deno upgrade`.";
}
