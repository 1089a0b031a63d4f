import { describe } from "../math/checks.ts";
import { allDefinitions } from "../network/definition.ts";
import { searchModules } from "../network/module_search.ts";
import "./context.ts";

/** A module type that a search has found. */
export interface FoundModule {
  /** The name that `addModule` and `runModule` take. */
  type: string;
  /** What the module does. */
  summary: string;
}

/** The module types for a job, such as "decimate" or "marching cubes", the best first. */
export function findModules(words = ""): FoundModule[] {
  if (typeof words !== "string") {
    throw new TypeError(`findModules needs words to search for, got ${describe(words)}`);
  }
  return searchModules(words, allDefinitions()).map(({ type, summary = "" }) => ({
    type,
    summary,
  }));
}
