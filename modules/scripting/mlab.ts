import { CSOList } from "../geometry/contours/cso_list.ts";
import { CurveList } from "../geometry/curves/curves.ts";
import { XMarkerList } from "../geometry/markers/marker_list.ts";
import { WEM } from "../geometry/wem/wem.ts";
import { describe } from "../math/checks.ts";
import { logLine } from "../network/log.ts";
import { unknownName } from "../network/suggest.ts";
import { WEMBoundingVolumeHierarchy } from "../spatial/bvh.ts";
import { setVariable, variableValue } from "./variables.ts";

/** What `MLAB.createMLBaseObject` makes, by type name. */
export interface BaseObjects {
  /** Takes a list that holds the WEM. */
  WEMBoundingVolumeHierarchy: WEMBoundingVolumeHierarchy;
  /** An empty marker list. */
  XMarkerList: XMarkerList;
  /** An empty mesh. */
  WEM: WEM;
  /** An empty curve list. */
  CurveList: CurveList;
  /** An empty contour list. */
  CSOList: CSOList;
}

/** The calls of MeVisLab's `MLAB` that need no desktop. */
export interface MLABCalls {
  /** Makes an object from its type name and a list of arguments. */
  createMLBaseObject<Type extends keyof BaseObjects>(
    type: Type,
    args?: readonly unknown[],
  ): BaseObjects[Type];
  /** Prints a line. */
  log(text: unknown): void;
  /** Prints a warning. */
  logWarning(text: unknown): void;
  /** Prints an error. */
  logError(text: unknown): void;
  /** Lets timers and live views run, if awaited. Fields never need it. */
  processEvents(flag?: boolean): Promise<void>;
  /** The same as `processEvents`: scenes have no queue here. */
  processInventorQueue(): Promise<void>;
  /** Blocks for some seconds. */
  sleep(seconds: number): void;
  /** Blocks for some milliseconds. */
  msleep(milliseconds: number): void;
  /** The value that `$(name)` has in file names, or an empty string. */
  variable(name: string): string;
  /** Gives `$(name)` a value in file names. Modules that lacked it try again. */
  setVariable(name: string, value: string): void;
  /** Whether `$(name)` has a value, here or in the environment. */
  hasVariable(name: string): boolean;
  /** An environment variable, or an empty string. */
  getenv(name: string): string;
}

const MAKERS: { [Type in keyof BaseObjects]: (...args: unknown[]) => BaseObjects[Type] } = {
  WEMBoundingVolumeHierarchy(wem) {
    if (wem instanceof WEM) return new WEMBoundingVolumeHierarchy(wem);
    throw new TypeError(`A WEMBoundingVolumeHierarchy needs [wem], got [${describe(wem)}]`);
  },
  XMarkerList: () => new XMarkerList(),
  WEM: () => new WEM(),
  CurveList: () => new CurveList(),
  CSOList: () => new CSOList(),
};

const nextTurn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** MeVisLab's global of that name. */
export const MLAB: MLABCalls = {
  createMLBaseObject(type, args = []) {
    if (!Object.hasOwn(MAKERS, type)) throw unknownName("object type", type, Object.keys(MAKERS));
    const make = MAKERS[type];
    if (!Array.isArray(args) || args.length > make.length) {
      throw new TypeError(
        `${type} takes a list of ${make.length} arguments, got ${describe(args)}`,
      );
    }
    return make(...args);
  },
  log: (text) => logLine("info", text),
  logWarning: (text) => logLine("warning", text),
  logError: (text) => logLine("error", text),
  processEvents: nextTurn,
  processInventorQueue: nextTurn,
  sleep: (seconds) => MLAB.msleep(1000 * seconds),
  msleep(milliseconds) {
    if (!Number.isFinite(milliseconds)) {
      throw new TypeError(`Expected a finite time, got ${describe(milliseconds)}`);
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  },
  variable: (name) => variableValue(name) ?? "",
  setVariable: (name, value) => setVariable(name, String(value)),
  hasVariable: (name) => variableValue(name) !== undefined,
  getenv: (name) => Deno.env.get(name) ?? "",
};
