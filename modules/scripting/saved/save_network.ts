import { type FilePath, writeFileAtomically } from "../../formats/io/mod.ts";
import { blockOf, type Entry, fieldNameOf } from "../../formats/mlab/mdl.ts";
import { writeMdl } from "../../formats/mlab/mdl_writer.ts";
import { describe } from "../../math/checks.ts";
import { sameValue } from "../../network/conversion.ts";
import type { FieldState } from "../../network/field_state.ts";
import { logLine } from "../../network/log.ts";
import type { Module } from "../../network/module.ts";
import { Context } from "../context.ts";
import { editorFrames } from "./editor_frames.ts";
import { type Endpoint, type NetworkOrigin, savedTexts, stateAt } from "./origin.ts";
import { type Wiring, wiringOf } from "./wiring.ts";

const NO_ORIGIN: NetworkOrigin = {
  document: { entries: [], comments: [] },
  modules: new Map(),
  connections: [],
  loaded: new Map(),
  problems: [],
};

/**
 * Writes a context as a MeVisLab `.mlab` file. What it was loaded with and has not changed since is
 * written back as it was: placeholders, unknown fields, editor state and comments too.
 */
export function saveNetwork(context: Context, path: FilePath): void {
  if (!(context instanceof Context)) {
    throw new TypeError(`saveNetwork needs a context and then a path, got ${describe(context)}`);
  }
  const origin = context.origin ?? NO_ORIGIN;
  const wiring = wiringOf(context);
  const loaded = new Set(origin.modules.values());
  const frames = editorFrames(context.instances().filter((module) => !loaded.has(module)));
  const added = [...frames].map(([module, frame]) => {
    const internal = { name: "internal", children: [{ name: "frame", value: frame }] };
    return moduleEntry(
      module,
      { name: "module", value: module.type(), children: [internal] },
      origin,
    );
  });
  const kept = origin.document.entries.flatMap((entry) => {
    const module = origin.modules.get(entry);
    if (!module) return [entry];
    return isPresent(module) ? [moduleEntry(module, entry, origin)] : [];
  });
  const entries = withBlock(kept, "connections", connectionEntries(origin, wiring));
  const place = entries.findIndex(({ name }) => name === "connections");
  entries.splice(place < 0 ? entries.length : place, 0, ...added);
  writeFileAtomically(path, writeMdl({ ...origin.document, entries }));
  warnOfLosses(wiring);
}

function isPresent(module: Module): boolean {
  return module.parent().module(module.name) === module;
}

/** Puts `children` in the first block of that name, which replaces them all. */
function withBlock(entries: Entry[], name: string, children: Entry[]): Entry[] {
  const first = entries.find((entry) => entry.name === name);
  if (children.length === 0 && blockOf(entries, name).length === 0) return [...entries];
  if (!first) return [...entries, { name, children }];
  return entries.filter((entry) => entry.name !== name || entry === first)
    .map((entry) => entry === first ? { ...entry, value: undefined, children } : entry);
}

function moduleEntry(module: Module, entry: Entry, origin: NetworkOrigin): Entry {
  const changed = savedTexts(module);
  for (const [state, text] of changed) {
    if (origin.loaded.get(state)?.text === text) changed.delete(state);
  }
  const written = new Set<FieldState>();
  const fields = blockOf(entry.children, "fields").flatMap((field) => {
    const state = module.findState(fieldNameOf(field));
    if (!state || !changed.has(state)) return [field];
    written.add(state);
    // An old name may not take the new value, as `autoUpdate` does not take an `updateMode`.
    const name = fieldNameOf(field) === state.name ? field.name : state.name;
    return [{ ...field, name, value: changed.get(state) }];
  });
  for (const [state, value] of changed) {
    if (!written.has(state)) fields.push({ name: state.name, value });
  }
  return { ...entry, children: withBlock(entry.children ?? [], "fields", fields) };
}

function connectionEntries(origin: NetworkOrigin, wiring: Wiring): Entry[] {
  const unchanged = (state: FieldState): boolean =>
    sameValue(wiring.sources.get(state), origin.loaded.get(state)?.sources ?? []);
  const exists = ({ module }: Endpoint): boolean => !module || isPresent(module);
  const pathOf = ({ module, instance, field }: Endpoint): string => {
    const state = module?.findState("instanceName");
    const name = state && origin.loaded.get(state)?.text !== state.value ? state.value : instance;
    return name ? `${name}.${field}` : field;
  };
  const kept = origin.connections.flatMap(({ entry, destination, sources }) => {
    const state = stateAt(destination), remaining = sources.filter(exists);
    if (!exists(destination) || (state && !unchanged(state))) return [];
    if (remaining.length === 0 && sources.length > 0) return [];
    return [{ ...entry, name: pathOf(destination), value: remaining.map(pathOf).join(" ") }];
  });
  const made = [...wiring.sources].filter(([state, sources]) =>
    sources.length > 0 && !unchanged(state)
  )
    .map(([state, sources]) => ({
      name: state.path,
      value: sources.map(({ path }) => path).join(" "),
    }));
  return [...kept, ...made];
}

function warnOfLosses({ fed, children }: Wiring): void {
  if (fed.length > 0) {
    logLine("warning", `A network file cannot hold what a script has fed into ${fed.join(", ")}`);
  }
  if (children.length > 0) {
    const remedy = "Make each with addModule, and put a repeated one into a group of its own";
    logLine(
      "warning",
      `A network file cannot hold these children: ${children.join(", ")}. ${remedy}`,
    );
  }
}
