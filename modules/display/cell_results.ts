/** What becomes of a cell's last expression. @module */
import { letOutputsDrain } from "./kernel_queue.ts";
import { updatePlots } from "./live/plots.ts";
import { fullBundle } from "./output.ts";
import { allShown, drawArguments, show, showings } from "./show.ts";
import { isShowable, type Thing } from "./things.ts";

/** For `Deno.jupyter.display` and `format`, which take one bundle: that of the first output. */
export async function firstBundle(thing: Thing): Promise<object> {
  const [{ output }] = await drawArguments([thing]);
  return await fullBundle(output);
}

/** Draws a result, or else leaves it to the kernel, and waits until all output is out. */
export async function finishCell(
  result: unknown,
  leaveToKernel: () => Promise<void>,
): Promise<void> {
  const showing = isShowable(result) ? show(result as Thing) : result;
  await allShown();
  if (showings.has(showing as object)) await (showing as Promise<void>).catch(reportError);
  else await leaveToKernel();
  await letOutputsDrain(updatePlots());
}

function reportError(error: Error): Promise<void> {
  const traceback = String(error.stack ?? error).split("\n");
  return Deno.jupyter.broadcast("error", { ename: error.name, evalue: error.message, traceback });
}
