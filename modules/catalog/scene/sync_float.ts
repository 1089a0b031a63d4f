import { defineModule } from "../../network/definition.ts";
import { field, type Unchecked } from "../../network/field_spec.ts";
import type { Module } from "../../network/module.ts";

export const SyncFloat = defineModule({
  type: "SyncFloat",
  summary: "Keeps two numbers equal, whichever is set.",
  keywords: ["synchronize", "link", "couple", "two-way", "ring"],
  details:
    `A change of one goes to the other unless they differ by \`epsilon\` at most. That lets a ring of connections settle although each round adds a rounding error.`,
  example: `import { ctx } from "fieldbook";

const sync = ctx.addModule("SyncFloat");
sync.field("float2").value = 3;
console.log(sync.field("float1").value); // 3`,
  parameters: {
    float1: field.float(0, { doc: "The first number." }),
    float2: field.float(0, { doc: "The second number." }),
    epsilon: field.float(1e-4, { min: 0, doc: "The largest difference that counts as none." }),
  },
  on: {
    float1: (module) => pass(module, "float1", "float2"),
    float2: (module) => pass(module, "float2", "float1"),
  },
});

function pass(module: Module<Unchecked>, from: string, to: string): void {
  const [value, other, epsilon] = [from, to, "epsilon"].map((name): Unchecked =>
    module.field(name).value
  );
  if (!(Math.abs(value - other) <= epsilon)) module.publish({ [to]: value });
}
