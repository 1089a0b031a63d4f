import assert from "node:assert/strict";
import { childNamed, childrenNamed, parseXml } from "../../../modules/formats/io/mod.ts";
import { defineModule } from "../../../modules/network/definition.ts";
import { field } from "../../../modules/network/field_spec.ts";
import { updates } from "../../../modules/network/updates.ts";
import { createContext } from "../../../modules/scripting/context.ts";
import { MAX_MODULES } from "../../../modules/still/diagram/graph.ts";
import { networkSVG } from "../../../modules/still/diagram/network_svg.ts";
import { seededRandom } from "../../support/random.ts";

let computations = 0;

const fields = {
  inputs: {
    left: field.object(undefined, { optional: true }),
    right: field.object(undefined, { optional: true }),
  },
  parameters: { a: field.double(), b: field.double(), problem: field.string() },
  outputs: { out: field.object() },
};

const Step = defineModule({
  type: "DiagramStep",
  ...fields,
  compute({ problem }) {
    computations++;
    if (problem) throw new Error(problem);
    return { out: {} };
  },
});

const Manual = defineModule({
  type: "DiagramManual",
  ...fields,
  updates: updates.onInputChange(),
  compute: () => ({}),
});

async function parsed(context: ReturnType<typeof createContext>) {
  const groups = childrenNamed(parseXml(await networkSVG(context)), "g").map((group) => {
    const [x, y, width, height] = ["x", "y", "width", "height"]
      .map((name) => Number(childNamed(group, "rect")?.attributes[name]));
    const texts = childrenNamed(group, "text").map(({ text }) => text);
    return { attributes: group.attributes, texts, x, y, width, height };
  });
  const having = (name: string) => groups.filter(({ attributes }) => name in attributes);
  return {
    boxes: Object.fromEntries(having("data-module").map((box) => [box.texts[0], box])),
    connections: having("data-connection").map((g) =>
      `${g.attributes["data-connection"]}: ${g.texts}`
    ),
  };
}

Deno.test("networkSVG names modules and fields, tells connections apart and computes nothing", async () => {
  const context = createContext(), before = computations;
  for (const name of ["Top", "Bottom"]) context.addModule(Step, name);
  for (const type of ["SoSeparator", "SoCube", "SoSphere"]) context.addModule(type);
  context.connectField("Bottom.a", "Top.a");
  context.connectField("Bottom.b", "Top.b");
  context.connectField("Top.left", "Bottom.out");
  context.connectField("Top.b", "Top.a");
  context.connectField("SoSeparator.children", "SoSphere.self");
  context.connectField("SoSeparator.children", "SoCube.self");
  const { boxes, connections } = await parsed(context);
  assert.equal(computations, before);
  assert.deepEqual(boxes.Top.texts, ["Top", "DiagramStep", "a → b", "not computed yet"]);
  assert.deepEqual(boxes.SoCube.texts, ["SoCube"]);
  assert(boxes.Top.y < boxes.Bottom.y);
  assert.deepEqual(connections, [
    "data: out → left",
    "parameter: a → a,b → b",
    "scene: self → children[0]",
    "scene: self → children[1]",
  ]);
});

Deno.test("networkSVG marks failed, cleared, missing and foreign modules", async () => {
  const context = createContext(), broken = context.addModule(Step, "Broken");
  broken.field("problem").value = "</svg> & more";
  broken.getStatus();
  context.addModule(Step, "Fine").getStatus();
  context.addModule(Manual, "Manual");
  context.addModule(Object.assign(Object.create(Step), { placeholder: true }), "Unknown")
    .field("left").connectFrom(createContext().addModule(Step, "Foreign").field("out"));
  const { boxes } = await parsed(context);
  assert.deepEqual(Object.values(boxes).map(({ texts }) => texts.at(-1)), [
    "failed: </svg> & more",
    "DiagramStep",
    "cleared",
    "missing type",
    "not in this network",
  ]);
  assert.match(await networkSVG(context), /Network of 4 modules/);
  broken.field("problem").value = "";
  assert.equal((await parsed(context)).boxes.Broken.texts.at(-1), "not computed yet");
});

Deno.test("networkSVG lays out 100 modules without overlap, data flowing upward", async () => {
  const context = createContext(), random = seededRandom(4), flows = [];
  for (let i = 0; i < 100; i++) {
    context.addModule(Step, `M${i}`);
    const earlier = () => `M${Math.max(i - 1 - Math.floor(12 * random()), 0)}`;
    for (const input of ["left", "right"].slice(0, i === 0 ? 0 : 1 + +(random() < 0.3))) {
      flows.push([earlier(), `M${i}`]);
      context.connectField(`M${i}.${input}`, `${flows.at(-1)![0]}.out`);
    }
    if (i > 0 && random() < 0.2) context.connectField(`${earlier()}.a`, `M${i}.b`);
  }
  const { boxes } = await parsed(context), all = Object.values(boxes);
  assert.equal(all.length, 100);
  for (const [from, to] of flows) assert(boxes[to].y + boxes[to].height < boxes[from].y);
  for (const a of all) {
    const touching = all.filter((b) =>
      a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height
    );
    assert.deepEqual(touching, [a]);
  }
});

Deno.test("networkSVG says when a network is empty or too large to draw whole", async () => {
  const context = createContext();
  assert.match(await networkSVG(context), /The network is empty/);
  for (let i = 0; i < MAX_MODULES + 5; i++) context.addModule(Step, `M${i}`);
  assert.match(await networkSVG(context), /5 more modules are not drawn/);
});
