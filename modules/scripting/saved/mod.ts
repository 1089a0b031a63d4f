/** The public functions for saved networks, which load their code when first called. @module */
import type { FilePath } from "../../formats/io/paths.ts";
import { onDemand } from "../../math/on_demand.ts";
import type { Context } from "../context.ts";

const loading = onDemand(import.meta, () => import("./load_network.ts"));
const saving = onDemand(import.meta, () => import("./save_network.ts"));

/**
 * Reads a MeVisLab `.mlab` file into a new context. Modules that Fieldbook lacks become inert
 * placeholders; one warning sums up what is missing, and `loadProblems()` lists it all. Loading
 * runs no script and writes no file.
 */
export function loadNetwork(path: FilePath): Context {
  return loading().loadNetwork(path);
}

/**
 * Writes a context as a MeVisLab `.mlab` file. What it was loaded with and has not changed since is
 * written back as it was: placeholders, unknown fields, editor state and comments too.
 */
export function saveNetwork(context: Context, path: FilePath): void {
  saving().saveNetwork(context, path);
}
