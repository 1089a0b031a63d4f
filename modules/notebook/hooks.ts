/** Makes Fieldbook's objects draw themselves in a cell and read well in `console.log`. @module */
import defer * as outputs from "../display/output.ts";
import { Panel } from "../display/panel.ts";
import { allShown, drawArguments, setFrontEnd, show, showings } from "../display/show.ts";
import { summarize, summarizeNetwork } from "../display/summary.ts";
import { DATA_CLASSES, isShowable, type Thing } from "../display/things.ts";
import { Table } from "../geometry/table/table.ts";
import { Field } from "../network/field.ts";
import { Help } from "../network/help.ts";
import { recoverFromInterrupt } from "../network/interrupts.ts";
import { asPromiseJob } from "../network/listeners.ts";
import { logLine } from "../network/log.ts";
import { Module } from "../network/module.ts";
import { Network } from "../network/network.ts";
import { workIsUnderWay } from "../network/scheduler.ts";
import { SoNode } from "../scene/graph/node.ts";
import { oldDenoNote } from "./deno_version.ts";
import { denoInternals, inKernel, inOwnKernel, INTERRUPT_EVENT } from "./in_kernel.ts";
import defer * as kernel from "./kernel.ts";
import defer * as queue from "./kernel_queue.ts";
import defer * as plots from "./live/plots.ts";

const OTHERS = [Table, SoNode, Field, Module, Network, Panel, Help];
const INTERRUPT_CHECK_MS = 50;

export function installDisplayHooks(): void {
  for (const { prototype } of [...DATA_CLASSES, ...OTHERS]) {
    addMethod(prototype, "Jupyter.display", displayHook);
    if (prototype !== Panel.prototype) addMethod(prototype, "Deno.customInspect", inspectHook);
  }
  if (!inKernel()) return;
  setFrontEnd((drawn) => kernel.sendToFrontEnd(drawn));
  addEventListener(INTERRUPT_EVENT, recoverFromInterrupt);
  takeOverCellResults();
  if (!inOwnKernel()) makeDoWithDenosKernel();
}

function addMethod(prototype: object, symbol: string, value: () => unknown): void {
  Object.defineProperty(prototype, Symbol.for(symbol), { value, configurable: true });
}

/** For `Deno.jupyter.display` and `format`, which take one bundle: that of the first output. */
async function displayHook(this: Thing): Promise<object> {
  const [{ output }] = await drawArguments([this]);
  return await outputs.fullBundle(output);
}

function inspectHook(this: unknown): string {
  if (this instanceof Module) return `${this.name} (${this.type()})`;
  if (this instanceof Network) return summarizeNetwork(this);
  return this instanceof Help ? String(this) : summarize(this);
}

/**
 * The kernel calls `broadcastResult` at the end of every cell, and reports idle when that returns.
 * Only here can a result become several outputs, and can idle wait for them and for printed lines.
 * The function is Deno's own business: should it go or be locked, `displayHook` still draws each
 * result. Should its arguments change, it gets them as they are.
 */
function takeOverCellResults(): void {
  const internals = denoInternals()?.jupyter, broadcastResult = internals?.broadcastResult;
  if (typeof broadcastResult !== "function") return;
  Reflect.set(internals, "broadcastResult", async (...args: unknown[]): Promise<void> => {
    const [, result] = args;
    const showing = isShowable(result) ? show(result as Thing) : result;
    await allShown();
    if (showings.has(showing as object)) await (showing as Promise<void>).catch(reportError);
    else await Reflect.apply(broadcastResult, internals, args);
    await queue.letOutputsDrain(plots.updatePlots());
  });
}

function makeDoWithDenosKernel(): void {
  const oldDeno = oldDenoNote();
  if (oldDeno) {
    logLine("warning", `${oldDeno} Until then, call show: a cell's value may not appear.`);
  }
  // Deno's kernel does not tell of an interrupt, but no work is under way when a timer runs.
  const check = (): unknown => workIsUnderWay() && recoverFromInterrupt();
  Deno.unrefTimer(setInterval(asPromiseJob(check), INTERRUPT_CHECK_MS));
}

function reportError(error: Error): Promise<void> {
  // Deno's kernel would drop it.
  if (inOwnKernel()) throw error;
  const traceback = String(error.stack ?? error).split("\n");
  return Deno.jupyter.broadcast("error", { ename: error.name, evalue: error.message, traceback });
}
