/** Makes Fieldbook's objects draw themselves in a cell and read well in `console.log`. @module */
import { onFileRead } from "../formats/io/read_listeners.ts";
import { PointCloud } from "../geometry/cloud/point_cloud.ts";
import { CurveData, CurveList } from "../geometry/curves/curves.ts";
import { PagedImage } from "../geometry/image/paged_image.ts";
import { XMarkerList } from "../geometry/markers/marker_list.ts";
import { WEM } from "../geometry/wem/wem.ts";
import { Field } from "../network/field.ts";
import { Help } from "../network/help.ts";
import { Module } from "../network/module.ts";
import { Network } from "../network/network.ts";
import { SoNode } from "../scene/node.ts";
import { inKernel } from "./in_kernel.ts";
import { display } from "./mod.ts";
import { noteFileRead } from "./provenance/files.ts";
import { summarize, summarizeNetwork } from "./summary.ts";
import type { Thing } from "./things.ts";

const DATA = [WEM, XMarkerList, PointCloud, CurveList, CurveData, PagedImage];

export function installDisplayHooks(): void {
  for (const kind of [...DATA, SoNode, Field, Module, Network, Help]) {
    makeDrawable(kind);
    addMethod(kind.prototype, "Deno.customInspect", inspectHook);
  }
  onFileRead(noteFileRead);
  if (inKernel()) takeOverCellResults();
}

export function makeDrawable({ prototype }: { prototype: object }): void {
  addMethod(prototype, "Jupyter.display", displayHook);
}

function addMethod(prototype: object, symbol: string, value: () => unknown): void {
  Object.defineProperty(prototype, Symbol.for(symbol), { value, configurable: true });
}

function displayHook(this: Thing): Promise<object> {
  return display().firstBundle(this);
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
  internals.broadcastResult = (executionCount, result) =>
    display().finishCell(result, () => broadcastResult(executionCount, result));
}
