import { InvalidParameterError } from "../network/errors.ts";

/** What `MLAB.setVariable` has set. */
export const variables = new Map<string, string>();

/** The environment's value, unless there is none or reading it would need a permission prompt. */
export function environmentValue(name: string): string | undefined {
  const { state } = Deno.permissions.querySync({ name: "env", variable: name });
  return state === "granted" ? Deno.env.get(name) : undefined;
}

export function expandVariables(path: string, networkFolder: () => string): string {
  return path.replace(/\$\((\w+)\)/g, (_, name: string) => {
    if (name === "NETWORK" || name === "LOCAL") return networkFolder();
    const value = variables.get(name) ?? environmentValue(name);
    if (value !== undefined) return value;
    throw new InvalidParameterError(
      `The variable in "${path}" is not set: call MLAB.setVariable("${name}", folder)`,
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
