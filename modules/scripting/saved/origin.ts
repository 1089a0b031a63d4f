import type { Entry, MdlDocument } from "../../formats/mlab/mdl.ts";
import { holdsNaN } from "../../network/conversion.ts";
import type { FieldState } from "../../network/field_state.ts";
import type { Module } from "../../network/module.ts";

/** Something in a saved network that Fieldbook could not use. The file's text for it is kept. */
export interface LoadProblem {
  /** `module`: its type is missing. `data`: a module that reads a file has failed. */
  readonly kind: "module" | "field" | "value" | "connection" | "data";
  /** The module's name, or the field's path. */
  readonly subject: string;
  /** What is wrong. */
  readonly message: string;
  /** Where it stands in the file. */
  readonly line: number;
}

/** One side of a connection as the file has it. `module` is absent if the file has none so named. */
export interface Endpoint {
  module?: Module;
  instance: string;
  field: string;
}

export interface SavedConnection {
  entry: Entry;
  destination: Endpoint;
  sources: Endpoint[];
}

/** Ties a context to its file, so that whatever has not been changed is written back as it was. */
export interface NetworkOrigin {
  document: MdlDocument;
  modules: Map<Entry, Module>;
  connections: SavedConnection[];
  /** The text and the sources that each field had after loading. */
  loaded: Map<FieldState, { text?: string; sources: FieldState[] }>;
  problems: LoadProblem[];
}

export function stateAt({ module, field }: Endpoint): FieldState | undefined {
  return module?.findState(field);
}

/** The text of each parameter that a file should hold. It computes nothing. */
export function savedTexts(module: Module): Map<FieldState, string> {
  const own = module.definition.declaration.savedTexts?.(module) ?? {};
  return new Map(
    [...module.states()].filter((state) => isSaved(state) && !holdsNaN(savedValue(state))).map((
      state,
    ) => [
      state,
      Object.hasOwn(own, state.name) ? own[state.name] : state.spec.type.format(savedValue(state)),
    ]),
  );
}

/** No file may set NaN, which a parameter holds if it is unset or follows an absent result. */
function savedValue({ value, spec }: FieldState): unknown {
  return holdsNaN(value) ? spec.initial : value;
}

export function isSaved({ role, spec }: FieldState): boolean {
  return role !== "output" && spec.type.kind === "value" && spec.persistent !== false;
}
