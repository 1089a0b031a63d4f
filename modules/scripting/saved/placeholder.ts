import { UpstreamFailure } from "../../network/computation.ts";
import { makeDefinition, type ModuleDefinition } from "../../network/definition.ts";
import { field, type FieldSpec, fieldSpec } from "../../network/field_spec.ts";
import type { FieldState } from "../../network/field_state.ts";
import { carriesObjects, objectType } from "../../network/field_types.ts";
import type { Module } from "../../network/module.ts";
import { SoNode } from "../../scene/graph/node.ts";
import { type Endpoint, type SavedConnection, stateAt } from "./origin.ts";

const KEPT = "Fieldbook lacks this module, and only keeps the value.";

export function absenceOf(type: string, isMacro: boolean): string {
  const advice = isMacro ? ", a local macro: rebuild it with defineModule before loading" : "";
  return `Fieldbook has no module ${type}${advice}`;
}

/** Stands in for a type that Fieldbook lacks. It has no fields but those that the file names. */
export function placeholderDefinition(type: string, isMacro: boolean): ModuleDefinition {
  const message = absenceOf(type, isMacro);
  const base = makeDefinition({ type: "Placeholder", summary: `${message}.` });
  const compute = (): never => {
    throw new UpstreamFailure(message);
  };
  // No status fields: the file may use their names for fields of its own.
  const declaration = { ...base.declaration, outputs: {}, compute };
  return { ...base, type, fields: {}, placeholder: true, declaration };
}

export function addSavedValue(module: Module, name: string, text: string): void {
  module.addField(name, field.string(text, { passive: true, doc: KEPT }), "parameter");
}

/** MeVisLab feeds a short vector from a longer one by its first numbers. */
export function fitSavedVector(saved: FieldState, destination: FieldState): void {
  const size = destination.spec.type.name.match(/^Vector(\d)$/)?.[1];
  if (!size || typeof saved.value !== "string" || saved.destinations.size > 0) return;
  saved.write(saved.value.trim().split(/\s+/).slice(0, Number(size)).join(" "));
}

/** A connection is the only evidence of what a placeholder's connector carries. */
export function addConnectors(connections: readonly SavedConnection[]): void {
  const fed = new Set(connections.map(({ destination }) => pathOf(destination)));
  const lacks = (end: Endpoint): boolean =>
    end.module?.definition.placeholder === true && !stateAt(end);
  const add = (end: Endpoint, peer?: FieldState): void => {
    const spec = specLike(end, peer);
    const side = fed.has(pathOf(end)) ? "input" : "output";
    end.module!.addField(end.field, spec, carriesObjects(spec.type) ? side : "parameter");
  };
  const pairs = connections.flatMap(({ destination, sources }) =>
    sources.flatMap((source) => [[source, destination], [destination, source]])
  );
  // Types spread outward from the known modules; a guess is made only where that has stopped.
  const peers = Map.groupBy(pairs, ([end]) => pathOf(end));
  const spreadFrom = (start: Endpoint): void => {
    for (const reached = [start]; reached.length > 0;) {
      const end = reached.pop()!;
      for (const [, peer] of peers.get(pathOf(end)) ?? []) {
        if (!lacks(peer)) continue;
        add(peer, stateAt(end));
        reached.push(peer);
      }
    }
  };
  const ends = [...peers.values()].map(([[end]]) => end);
  for (const end of ends) {
    if (stateAt(end) && stateAt(end)?.spec.type.kind !== "trigger") spreadFrom(end);
  }
  for (const end of [...ends.filter(isSceneConnector), ...ends]) {
    if (!lacks(end)) continue;
    add(end);
    spreadFrom(end);
  }
}

function pathOf({ instance, field }: Endpoint): string {
  return `${instance}.${field}`;
}

function isSceneConnector({ field }: Endpoint): boolean {
  return field === "self" || field === "children";
}

function specLike(end: Endpoint, peer?: FieldState): FieldSpec {
  if (end.field === "children") return field.objects(SoNode);
  if (peer && !peer.carriesObjects) {
    return { type: peer.spec.type, initial: peer.value, passive: true, persistent: false };
  }
  const objectClass = peer
    ? peer.spec.type.objectClass
    : isSceneConnector(end)
    ? SoNode
    : undefined;
  const type = objectType("object", objectClass?.fieldType ? objectClass : undefined);
  return { ...fieldSpec(type, null), optional: true };
}
