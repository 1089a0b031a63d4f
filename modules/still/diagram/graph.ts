/** What a network's diagram shows. Reading it computes nothing. */
import type { FieldHolder, FieldState } from "../../network/field_state.ts";
import type { Module } from "../../network/module.ts";
import type { Network } from "../../network/network.ts";

export type ConnectionKind = "data" | "scene" | "parameter";

export type Mark = "failed" | "cleared" | "outdated" | "missing" | "waiting" | "outside";

export interface GraphNode {
  name: string;
  type: string;
  /** The kind of object that the module puts out, or else takes in. */
  kind: ConnectionKind;
  mark?: Mark;
  /** The cause of the mark. */
  message: string;
  /** The connections between its own fields. */
  loops: string[];
}

/** All connections of one kind from one node to another. */
export interface GraphEdge {
  from: number;
  to: number;
  kind: ConnectionKind;
  /** "output → input" for each of them. */
  fields: string[];
}

export interface Graph {
  nodes: GraphNode[];
  edges: GraphEdge[];
  /** How many modules are left out. */
  omitted: number;
}

/** Laying out more would take many seconds, and nobody could read the result. */
export const MAX_MODULES = 300;

export function graphOf(network: Network): Graph {
  const all = network.instances(), modules = all.slice(0, MAX_MODULES);
  const left = new Set<FieldHolder>(all.slice(MAX_MODULES));
  const indices = new Map<FieldHolder, number>(modules.map((module, index) => [module, index]));
  const nodes = modules.map(nodeOf), edges = new Map<string, GraphEdge>();
  const connect = (source: FieldState, destination: FieldState, place: number): void => {
    const { holder } = source, kind = kindOf(destination);
    if (!indices.has(holder)) {
      if (left.has(holder) || nodes.length >= 2 * MAX_MODULES) return;
      const outside: GraphNode = {
        name: holder.label(),
        type: "",
        kind,
        mark: "outside",
        message: "",
        loops: [],
      };
      indices.set(holder, nodes.push(outside) - 1);
    }
    const from = indices.get(holder)!, to = indices.get(destination.holder)!;
    const suffix = destination.sources.length > 1 ? `[${place}]` : "";
    const text = `${source.name} → ${destination.name}${suffix}`, key = `${from} ${to} ${kind}`;
    if (from === to) nodes[to].loops.push(text);
    else if (edges.has(key)) edges.get(key)!.fields.push(text);
    else edges.set(key, { from, to, kind, fields: [text] });
  };
  for (const module of modules) {
    for (const state of module.states()) {
      state.sources.forEach((source, place) => connect(source, state, place));
    }
  }
  return { nodes, edges: [...edges.values()], omitted: left.size };
}

function kindOf({ carriesObjects, spec }: FieldState): ConnectionKind {
  if (!carriesObjects) return "parameter";
  return spec.type.name === "SoNode" ? "scene" : "data";
}

function nodeOf(module: Module): GraphNode {
  const ports = [...module.states()].filter((state) => state.carriesObjects);
  const port = ports.find(({ role }) => role === "output") ?? ports[0];
  const kind = port ? kindOf(port) : "parameter";
  return { name: module.name, type: module.type(), kind, loops: [], ...markOf(module) };
}

function markOf({ definition, evaluator }: Module): Pick<GraphNode, "mark" | "message"> {
  if (definition.placeholder) return { mark: "missing", message: "" };
  const { state, message } = evaluator.status;
  if (!evaluator.unsettled || !definition.declaration.compute) {
    return { mark: state === "valid" ? undefined : state, message };
  }
  // The status of a module that has yet to catch up with a change says nothing.
  return { mark: evaluator.pending === "clear" ? "cleared" : "waiting", message: "" };
}
