/** Makes Fieldbook's objects draw themselves in a cell and read well in `console.log`. @module */
import defer * as outputs from "../display/output.ts";
import { Panel } from "../display/panel.ts";
import { allShown, drawArguments, setFrontEnd, show, showings } from "../display/show.ts";
import { summarize, summarizeNetwork } from "../display/summary.ts";
import { isShowable, type Thing } from "../display/things.ts";
import { PointCloud } from "../geometry/cloud/point_cloud.ts";
import { CurveData, CurveList } from "../geometry/curves/curves.ts";
import { PagedImage } from "../geometry/image/paged_image.ts";
import { XMarkerList } from "../geometry/markers/marker_list.ts";
import { WEM } from "../geometry/wem/wem.ts";
import { Field } from "../network/field.ts";
import { Help } from "../network/help.ts";
import { Module } from "../network/module.ts";
import { Network } from "../network/network.ts";
import { SoNode } from "../scene/graph/node.ts";
import { inKernel } from "./in_kernel.ts";
import defer * as kernel from "./kernel.ts";
import defer * as queue from "./kernel_queue.ts";
import defer * as plots from "./live/plots.ts";

const DATA = [WEM, XMarkerList, PointCloud, CurveList, CurveData, PagedImage];

export function installDisplayHooks(): void {
  for (const { prototype } of [...DATA, SoNode, Field, Module, Network, Panel, Help]) {
    addMethod(prototype, "Jupyter.display", displayHook);
    if (prototype !== Panel.prototype) addMethod(prototype, "Deno.customInspect", inspectHook);
  }
  if (!inKernel()) return;
  setFrontEnd((drawn) => kernel.sendToFrontEnd(drawn));
  takeOverCellResults();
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

interface KernelInternals {
  broadcastResult?(executionCount: number, result: unknown): Promise<void>;
}

/**
 * The kernel calls `broadcastResult` at the end of every cell, and reports idle when that returns.
 * Only here can a result become several outputs, and can idle wait for them and for printed lines.
 * The function is Deno's own business: should it go, `displayHook` still draws each result.
 */
function takeOverCellResults(): void {
  const internals: KernelInternals | undefined = Reflect.get(Deno, Reflect.get(Deno, "internal"))
    ?.jupyter;
  const broadcastResult = internals?.broadcastResult;
  if (!broadcastResult) return;
  internals.broadcastResult = async (executionCount, result) => {
    const showing = isShowable(result) ? show(result as Thing) : result;
    await allShown();
    if (showings.has(showing as object)) await (showing as Promise<void>).catch(reportError);
    else await broadcastResult(executionCount, result);
    await queue.letOutputsDrain(plots.updatePlots());
  };
}

function reportError(error: Error): Promise<void> {
  const traceback = String(error.stack ?? error).split("\n");
  return Deno.jupyter.broadcast("error", { ename: error.name, evalue: error.message, traceback });
}
