import { InvalidParameterError } from "../network/errors.ts";
import type { Network } from "../network/network.ts";

/** What `MLAB.setVariable` has set. */
const variables = new Map<string, string>();

/** The networks that have missed a variable. */
const waiting = new Set<WeakRef<Network>>();
const hasWaited = new WeakSet<Network>();

/** Modules that failed for want of the variable, or with its old value, try again. */
export function setVariable(name: string, value: string): void {
  variables.set(name, value);
  for (const reference of waiting) {
    const network = reference.deref();
    if (!network) waiting.delete(reference);
    for (const module of network?.instances() ?? []) {
      for (const state of module.states()) {
        const text = state.role === "parameter" && state.value;
        if (typeof text === "string" && text.includes(`$(${name})`)) module.evaluator.retry(state);
      }
    }
  }
}

/** What `$(name)` stands for, if anything. */
export function variableValue(name: string): string | undefined {
  return variables.get(name) ?? environmentValue(name);
}

/** The environment's value, unless there is none or reading it would need a permission prompt. */
function environmentValue(name: string): string | undefined {
  const { state } = Deno.permissions.querySync({ name: "env", variable: name });
  return state === "granted" ? Deno.env.get(name) : undefined;
}

export function expandVariables(
  path: string,
  network: Network & { networkPath(): string },
): string {
  // What follows a variable is meant for any machine, even if it was typed on Windows.
  if (path.startsWith("$(")) path = path.replaceAll("\\", "/");
  return path.replace(/\$\((\w+)\)/g, (_, name: string) => {
    if (name === "NETWORK" || name === "LOCAL") return network.networkPath();
    const value = variableValue(name);
    if (value !== undefined) return value;
    if (!hasWaited.has(network)) waiting.add(new WeakRef(network));
    hasWaited.add(network);
    throw new InvalidParameterError(
      `The variable in "${path}" is not set: set it in the environment, ` +
        `or call MLAB.setVariable("${name}", folder)`,
    );
  });
}

export function unexpandVariables(path: string, networkFolder: string): string {
  const [longest] = [["NETWORK", networkFolder], ...variables]
    .map(([name, folder]) => ({ name, folder: folder.replace(/[/\\]$/, "") }))
    .filter(({ folder }) => folder && path.startsWith(folder))
    .filter(({ folder }) => /^([/\\]|$)/.test(path.slice(folder.length)))
    .sort((a, b) => b.folder.length - a.folder.length);
  return longest ? `$(${longest.name})${path.slice(longest.folder.length)}` : path;
}
