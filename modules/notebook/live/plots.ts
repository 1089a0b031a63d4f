/**
 * Plots are drawn by the front end's own plotly, out of the link's reach. They follow changes
 * through Jupyter's `update_display_data`.
 *
 * @module
 */
import type { Output } from "../../display/output.ts";
import { staticBundle } from "../../display/output.ts";
import { onAnyChange } from "../../network/change_signal.ts";
import { messageOf } from "../../network/errors.ts";
import { onInterrupt } from "../../network/interrupts.ts";
import { logLine } from "../../network/log.ts";
import { watchChanges } from "./watch.ts";

const MAX_PLOTS = 50;
/** Jupyter's channel has no answer to wait for, so a drag's updates are spaced out instead. */
const DELAY_MS = 150;

interface FollowedPlot {
  displayId: string;
  current(): Output;
  shown: Output;
}

const plots = new Map<string, FollowedPlot>();
/** From an interrupt to the next change, lest a plot start the stopped computation again. */
let held = false;
onInterrupt(() => held = true);

/** The display id under which the plot is kept up to date. */
export function followPlot(key: string, shown: Output, current: () => Output): string {
  if (plots.size === 0) {
    watchChanges(updatePlots, DELAY_MS);
    onAnyChange(() => held = false);
  }
  const displayId = plots.get(key)?.displayId ?? crypto.randomUUID();
  plots.delete(key);
  plots.set(key, { displayId, current, shown });
  if (plots.size > MAX_PLOTS) plots.delete(plots.keys().next().value!);
  return displayId;
}

/** Sends the plots that have changed, and returns about how many bytes that took. */
export function updatePlots(): number {
  if (held) return 0;
  let bytes = 0;
  for (const plot of plots.values()) {
    try {
      const output = plot.current();
      if (output === plot.shown) continue;
      const data = staticBundle(plot.shown = output);
      const transient = { display_id: plot.displayId };
      Deno.jupyter.broadcast("update_display_data", { data, metadata: {}, transient });
      bytes += JSON.stringify(data).length;
    } catch (error) {
      logLine("error", `An output could not be updated: ${messageOf(error)}`);
    }
  }
  return bytes;
}
