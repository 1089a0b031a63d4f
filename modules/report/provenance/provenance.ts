/** What made a report or a result file. It holds no time, user or machine. @module */
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { recordedModules } from "../../display/shown_networks.ts";
import { sha256 } from "../../formats/io/sha256.ts";
import type { FieldState } from "../../network/field_state.ts";
import type { Module } from "../../network/module.ts";
import { inKernel } from "../../notebook/in_kernel.ts";
import { analysis } from "../../scripting/analysis.ts";
import { type JsonRecord, type JsonValue, toJsonValue } from "../../scripting/json_value.ts";
import { VERSION } from "../version.ts";
import { type FileRead, filesRead, noteFileRead } from "./files.ts";
import { PortablePaths } from "./paths.ts";

export interface Provenance {
  versions: { fieldbook: string; deno: string; v8: string };
  /** The script, notebook or network; `null` in a kernel, which does not know its notebook. */
  source: string | null;
  arguments: JsonRecord;
  overrides: JsonRecord;
  modules: Record<string, ModuleSettings>;
  files: { path: string; bytes: number; sha256: string | null }[];
}

export interface ModuleSettings {
  type: string;
  parameters: JsonRecord;
  /** The sources of each connected field. */
  connections: Record<string, string[]>;
}

/** In characters. A longer value, such as the vertices of a scene node, is data, not a setting. */
const MAX_VALUE_LENGTH = 10_000;

/** The record as of now, and the way in which it writes paths. */
export function currentProvenance(): { provenance: Provenance; paths: PortablePaths } {
  const source = analysis.source ?? mainScript();
  const reads = filesRead();
  const paths = new PortablePaths(source ? dirname(source) : resolve(), reads);
  const names = recordedModules();
  const recordOf = (values: Map<string, unknown>): JsonRecord =>
    Object.fromEntries(
      [...values.keys()].sort().map((name) => [name, plainValue(values.get(name), paths)]),
    );
  const provenance = {
    versions: { fieldbook: VERSION, deno: Deno.version.deno, v8: Deno.version.v8 },
    source: source ? paths.file(source, source) : null,
    arguments: recordOf(analysis.arguments),
    overrides: recordOf(analysis.overrides),
    modules: Object.fromEntries(
      [...names].map(([module, name]) => [name, settingsOf(module, names, paths)]),
    ),
    files: fileList(reads, paths),
  };
  return { provenance, paths };
}

/** Whether a field has a value that belongs in a record. */
export function isRecorded({ spec }: FieldState): boolean {
  return spec.type.kind === "value" && !spec.volatile;
}

export function plainValue(value: unknown, paths: PortablePaths): JsonValue {
  return typeof value === "string" ? paths.value(value) : toJsonValue(value, "A field's value");
}

/** The script counts among the files, if it may be read without asking. */
function mainScript(): string | undefined {
  if (inKernel() || !Deno.mainModule?.startsWith("file:")) return undefined;
  const path = fileURLToPath(Deno.mainModule);
  if (Deno.permissions.querySync({ name: "read", path }).state !== "granted") return path;
  try {
    noteFileRead(path, Deno.readFileSync(path));
    return path;
  } catch {
    // The main module of `deno eval` or the REPL is no file.
    return undefined;
  }
}

function settingsOf(
  module: Module,
  names: Map<unknown, string>,
  paths: PortablePaths,
): ModuleSettings {
  const states = [...module.states()].filter(({ name }) => name !== "instanceName");
  const parameters = states.filter((state) => state.role !== "output" && isRecorded(state))
    .map((state) => [state.name, parameterValue(state, paths)]);
  const connections = states.filter(({ sources }) => sources.length > 0).map((state) => [
    state.name,
    state.sources.map(({ holder, name }) => `${names.get(holder) ?? holder.label()}.${name}`),
  ]);
  return {
    type: module.type(),
    parameters: Object.fromEntries(parameters),
    connections: Object.fromEntries(connections),
  };
}

function parameterValue({ spec, value }: FieldState, paths: PortablePaths): JsonValue {
  const text = spec.type.format(value);
  if (text.length > MAX_VALUE_LENGTH) return { characters: text.length, sha256: sha256(text) };
  return plainValue(value, paths);
}

function fileList(reads: FileRead[], paths: PortablePaths): Provenance["files"] {
  const files = new Map(reads.map(({ given, absolute, bytes, sha256 }) => {
    const path = paths.file(given, absolute);
    return [`${path}\0${sha256}`, { path, bytes, sha256 }];
  }));
  return [...files.keys()].sort().map((key) => files.get(key)!);
}
