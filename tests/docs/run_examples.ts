/**
 * Runs the example.ts of each given folder there, and writes what it printed beside it. One process
 * serves all, since loading the library takes longer than most of them.
 */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { format } from "node:util";
import { ctx } from "fieldbook";

for (const folder of Deno.args) {
  const result = { printed: [] as string[], logged: [] as string[], thrown: "" };
  console.log = (...parts) => result.printed.push(format(...parts));
  console.warn = console.error = (...parts) => result.logged.push(format(...parts));
  Deno.chdir(folder);
  try {
    await import(pathToFileURL(join(folder, "example.ts")).href);
  } catch (error) {
    result.thrown = Deno.inspect(error);
  }
  Deno.writeTextFileSync(join(folder, "result.json"), JSON.stringify(result));
  ctx.removeTimers();
  for (const name of ctx.modules().toReversed()) ctx.module(name).remove();
}
