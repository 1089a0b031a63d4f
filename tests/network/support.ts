import { defineModule } from "../../modules/network/definition.ts";
import { InvalidParameterError } from "../../modules/network/errors.ts";
import { field } from "../../modules/network/field_spec.ts";
import { Network } from "../../modules/network/network.ts";
import type { UpdateConvention } from "../../modules/network/updates.ts";
import type { Module } from "../../modules/network/module.ts";

/** A network that knows no catalog. */
export class BareNetwork extends Network {
  override expandFilename = (path: string) => path;
}

export class Boxed {
  constructor(readonly value: number) {}
}

/** Adds its inputs and `offset`, counts its runs, and fails on 13. */
export const defineSum = (type: string, updates?: UpdateConvention) =>
  defineModule({
    type,
    updates,
    inputs: {
      a: field.object(Boxed, { optional: true }),
      b: field.object(Boxed, { optional: true }),
    },
    parameters: { offset: field.double(0) },
    outputs: { out: field.object(Boxed), total: field.double(-1) },
    state: () => ({ runs: 0 }),
    compute({ a, b, offset }, module) {
      module.state.runs++;
      if (offset === 13) throw new InvalidParameterError("unlucky");
      const total = (a?.value ?? 0) + (b?.value ?? 0) + offset;
      return { out: new Boxed(total), total };
    },
  });

export const Sum = defineSum("Sum");

export const Strict = defineModule({
  type: "Strict",
  inputs: { input: field.object(Boxed) },
  outputs: { out: field.object(Boxed) },
  compute: ({ input }) => ({ out: input }),
});

export const Values = defineModule({
  type: "Values",
  parameters: {
    flag: field.bool(),
    count: field.integer(1, { min: 0, max: 10, deprecated: ["number"] }),
    single: field.float(),
    real: field.double(),
    text: field.string(),
    mode: field.enum(["Off", "Center node"], "Off", { deprecatedItems: { TRUE: "Center node" } }),
    fire: field.trigger(),
    pair: field.vector2(),
    point: field.vector3(),
    quad: field.vector4(),
    color: field.color(),
    plane: field.plane(),
    turn: field.rotation(),
    matrix: field.matrix(),
  },
});

/** A network with a module for each entry, and `[destination, source]` connections. */
export function build<Name extends string>(
  modules: Record<Name, Parameters<Network["addModule"]>[0]>,
  ...connections: [string, string][]
) {
  const net = new BareNetwork();
  const added = Object.entries<Parameters<Network["addModule"]>[0]>(modules)
    .map(([name, type]) => [name, net.addModule(type, name)]);
  for (const [destination, source] of connections) net.connectField(destination, source);
  return { net, ...Object.fromEntries(added) as Record<Name, Module> };
}
