import { isList } from "../../math/checks.ts";
import type { Vec4 } from "../../math/matrix.ts";
import { defineModule } from "../../network/definition.ts";
import { field, type Unchecked, type VectorSpec } from "../../network/field_spec.ts";
import type { Module } from "../../network/module.ts";

function vectorField(doc: string): VectorSpec<Vec4> {
  const spec = field.vector4([0, 0, 0, 0], { doc });
  const check = (given: unknown): Vec4 =>
    spec.type.check(isList(given) && given.length === 3 ? [...Array.from(given), 0] : given);
  const parse = (text: string): Vec4 =>
    spec.type.parse(text.trim().split(/\s+/).length === 3 ? `${text} 0` : text);
  return { ...spec, type: { ...spec.type, check, parse, takesVector3: true } };
}

export const SyncVector = defineModule({
  type: "SyncVector",
  summary: "Keeps two vectors equal, whichever is set.",
  keywords: ["synchronize", "link", "couple", "two-way", "ring"],
  details:
    `A change of one goes to the other unless no component differs by more than the tolerance. Vector3 fields connect to both in either direction, with 0 as the fourth number. The item \`EpsilonVector\` has our own name.`,
  example: `import { ctx } from "fieldbook";

const dragger = ctx.addModule("SoTranslate1Dragger", "Handle");
const sync = ctx.addModule("SyncVector", "Sync", { vector1: dragger.field("translation") });
dragger.field("translation").value = [2, 0, 0];
console.log(sync.field("vector2").value); // [ 2, 0, 0, 0 ]`,
  parameters: {
    vector1: vectorField("The first vector."),
    vector2: vectorField("The second vector."),
    mode: field.enum(["EpsilonScalar", "EpsilonVector"], "EpsilonScalar", {
      doc: "Whether `epsilon` or `epsilonVec` is the tolerance.",
    }),
    epsilon: field.float(1e-4, { min: 0, doc: "The tolerance of every component." }),
    epsilonVec: field.vector4([1e-3, 1e-3, 1e-3, 1e-3], { doc: "A tolerance for each component." }),
  },
  on: {
    vector1: (module) => pass(module, "vector1", "vector2"),
    vector2: (module) => pass(module, "vector2", "vector1"),
  },
});

function pass(module: Module<Unchecked>, from: string, to: string): void {
  const [value, other, mode, epsilon, epsilonVec] = [from, to, "mode", "epsilon", "epsilonVec"]
    .map((name): Unchecked => module.field(name).value);
  const agrees = (component: number, i: number): boolean =>
    Math.abs(component - other[i]) <= (mode === "EpsilonScalar" ? epsilon : epsilonVec[i]);
  if (!value.every(agrees)) module.publish({ [to]: value });
}
