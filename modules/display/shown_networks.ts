/** Which networks a record covers. @module */
import { Field } from "../network/field.ts";
import { Module } from "../network/module.ts";
import { Network } from "../network/network.ts";
import { ctx } from "../scripting/context.ts";

/** A kernel makes a new network whenever a cell is run again, and must not keep them all. */
const MAX_SHOWN = 20;

const kept = new Set<Network>();
const shown = new Set<Network>();

export function keepNetwork(network: Network): void {
  kept.add(network);
}

/** Notes the networks of the fields, modules and contexts among what is being shown. */
export function noteShownNetworks(things: readonly unknown[]): void {
  for (const thing of things.flat(8)) {
    const owner = thing instanceof Field ? thing.owner() : thing;
    const network = owner instanceof Module ? owner.parent() : owner;
    if (network instanceof Network) shown.add(network);
    if (shown.size > MAX_SHOWN) shown.delete(shown.values().next().value!);
  }
}

/** Each module with its name. One that an earlier network has too gets `#2`, `#3` and so on. */
export function recordedModules(): Map<Module, string> {
  const uses = new Map<string, number>();
  const modules = [...new Set([ctx, ...kept, ...shown])].flatMap((network) => network.instances());
  return new Map(modules.map((module) => {
    const count = (uses.get(module.name) ?? 0) + 1;
    uses.set(module.name, count);
    return [module, count === 1 ? module.name : `${module.name}#${count}`];
  }));
}
