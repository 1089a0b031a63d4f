/** Runs the same scenes and events through Coin, the open implementation of Open Inventor. */
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import * as fieldbook from "fieldbook";
import { SbViewportRegion, type SoNode, SoPath, SoRayPickAction, SoSelection } from "fieldbook";
import { assertClose } from "../support/assert.ts";
import { runPython } from "../support/python.ts";
import { seededRandom } from "../support/random.ts";
import { Mouse, pixel } from "./support.ts";

const PYTHON = "/usr/bin/python3";
const hasCoin = existsSync(PYTHON) && existsSync("/usr/lib/python3/dist-packages/pivy");

/** A class, its fields as Inventor text, a name, and children. A lone name is a shared node. */
type Description = string | (string | Description)[];

function build(description: Description, named = new Map<string, SoNode>()): SoNode {
  if (typeof description === "string") return named.get(description)!;
  const [type, fields, name = ""] = description as string[], children = description.slice(3);
  const node = new fieldbook[type as "SoGroup"]();
  assert(node.set(fields));
  named.set(name, node);
  for (const child of children) node.addChild(build(child, named));
  return node;
}

const BUILD = `
from pivy import coin
def build(description, named):
    if isinstance(description, str): return named[description]
    node = getattr(coin, description[0])()
    node.ref()
    if description[1]: node.set(description[1])
    if len(description) > 2: named[description[2]] = node
    for child in description[3:]: node.addChild(build(child, named))
    return node
def route(path): return [path.getIndex(i) for i in range(1, path.getLength())]
`;

const cube = (
  x: number,
  shape: Description = ["SoCube", ""],
): Description => ["SoSeparator", "", "", ["SoTranslation", `translation ${x} 0 0`], shape];

const FILTERS = ["none", "same", "parent", "null", "self", "empty"];
const SPOTS = [-8, -5, -2, 1, 4, 7].map((x) => pixel(x, 0.3)).concat([pixel(0, 6)]);

function selectionCase(seed: number) {
  const random = seededRandom(seed);
  const choose = <T>(items: T[]) => items[Math.floor(random() * items.length)];
  const policy = () => `policy ${choose(["SINGLE", "TOGGLE", "SHIFT", "SHIFT"])}`;
  const nested = random() < 0.5;
  const scene: Description = ["SoSeparator", "", "", [
    "SoOrthographicCamera",
    "position 0 0 50 height 20 farDistance 100",
  ], [
    "SoSelection",
    policy(),
    "outer",
    cube(-8, ["SoCube", "", "shared"]),
    cube(-5, "shared"),
    cube(-2),
    nested ? ["SoSelection", policy(), "inner", cube(1), cube(4)] : cube(1),
  ], cube(7)];
  const selections = (nested ? ["outer", "inner"] : ["outer"]).map((name) => {
    const filter = random() < 0.4 ? "none" : choose(FILTERS);
    // Coin goes on matching picks once there is a filter, and crashes if nothing was pressed.
    return { name, filter, always: random() < 0.3, matching: filter !== "none" || random() < 0.7 };
  });
  const clicks = Array.from({ length: 25 }, () => {
    const down = choose(SPOTS);
    return {
      down,
      up: random() < 0.75 ? down : choose(SPOTS),
      shift: random() < 0.4,
      button: random() < 0.9 ? 1 : 2,
    };
  });
  return { scene, selections, clicks };
}

/** A click on a cube, then a press beside all and a release on another; filtered to null, or not. */
function edgeCases(): ReturnType<typeof selectionCase>[] {
  const click = (down: number, up: number) => ({
    down: SPOTS[down],
    up: SPOTS[up],
    shift: false,
    button: 1,
  });
  return ["null", "none"].map((filter) => ({
    scene: selectionCase(0).scene,
    selections: [{ name: "outer", filter, always: false, matching: true }],
    clicks: [click(0, 0), click(6, 2)],
  }));
}

function ourLog({ scene, selections, clicks }: ReturnType<typeof selectionCase>) {
  const named = new Map<string, SoNode>(), log: unknown[] = [];
  const mouse = new Mouse(build(scene, named));
  for (const { name, filter, always, matching } of selections) {
    const node = named.get(name) as SoSelection;
    node.setPickMatching(matching);
    node.addSelectionCallback((_, path) => log.push([name, "select", path.route()]));
    node.addDeselectionCallback((_, path) => log.push([name, "deselect", path.route()]));
    node.addStartCallback(() => log.push([name, "start"]));
    node.addFinishCallback(() => log.push([name, "finish"]));
    node.addChangeCallback(() => log.push([name, "change"]));
    if (filter === "none") continue;
    node.setPickFilterCallback(
      (_, picked) => {
        const path = picked.getPath();
        log.push([name, "filter"]);
        if (filter === "parent") path.pop();
        const others = { null: null, self: new SoPath(node), empty: new SoPath() };
        return filter in others ? others[filter as "null"] : path;
      },
      null,
      !always,
    );
  }
  for (const { down, up, ...keys } of clicks) {
    log.push(["down", mouse.down(down, keys)]);
    log.push(["up", mouse.up(up, keys)]);
    for (const { name } of selections) {
      log.push([
        name,
        Array.from((named.get(name) as SoSelection).getList(), (path) => path.route()),
      ]);
    }
  }
  return log;
}

const COIN_LOG = `
def selection_log(case):
    named, log, keep = {}, [], []
    root = build(case["scene"], named)
    def wire(name, filter, always, matching):
        node = named[name]
        node.setPickMatching(matching)
        node.addSelectionCallback(lambda _, path: log.append([name, "select", route(path)]), None)
        node.addDeselectionCallback(lambda _, path: log.append([name, "deselect", route(path)]), None)
        node.addStartCallback(lambda _, s: log.append([name, "start"]), None)
        node.addFinishCallback(lambda _, s: log.append([name, "finish"]), None)
        node.addChangeCallback(lambda _, s: log.append([name, "change"]), None)
        def replace(_, picked):
            log.append([name, "filter"])
            if filter == "null": return None
            path = coin.SoPath() if filter == "empty" else coin.SoPath(node) if filter == "self" else picked.getPath().copy()
            path.ref()
            keep.append(path)
            if filter == "parent": path.pop()
            return path
        if filter != "none": node.setPickFilterCallback(replace, None, not always)
    for selection in case["selections"]: wire(**selection)
    action = coin.SoHandleEventAction(coin.SbViewportRegion(200, 200))
    for click in case["clicks"]:
        for half, state in (("down", coin.SoButtonEvent.DOWN), ("up", coin.SoButtonEvent.UP)):
            event = coin.SoMouseButtonEvent()
            event.setButton(click["button"])
            event.setState(state)
            event.setShiftDown(click["shift"])
            event.setPosition(coin.SbVec2s(*map(int, click[half])))
            action.setEvent(event)
            action.apply(root)
            log.append([half, bool(action.isHandled())])
        for selection in case["selections"]:
            node = named[selection["name"]]
            log.append([selection["name"], [route(node.getPath(i)) for i in range(node.getNumSelected())]])
    return log
`;

function pickCase(seed: number) {
  const random = seededRandom(seed);
  const numbers = (count: number, low: number, high: number) =>
    Array.from({ length: count }, () => (low + (high - low) * random()).toFixed(3)).join(" ");
  const pose = (): Description => [
    "SoTransform",
    `translation ${numbers(3, -2, 2)} rotation ${numbers(4, -2, 2)} scaleFactor ${
      numbers(3, 0.7, 1.6)
    } ` +
    `scaleOrientation ${numbers(4, -2, 2)} center ${numbers(3, -1, 1)}`,
  ];
  const place = `position ${numbers(2, -1, 1)} 14 orientation ${
    numbers(3, -1, 1)
  } 0.1 nearDistance 0.5 farDistance 100`;
  const scene: Description = [
    "SoSeparator",
    "",
    "",
    seed % 2
      ? ["SoPerspectiveCamera", `${place} heightAngle 0.6`]
      : ["SoOrthographicCamera", `${place} height 9`],
    ["SoSeparator", "", "", pose(), ["SoCube", "width 3 depth 1", "shared"]],
    ["SoGroup", "", "", pose(), ["SoSphere", "radius 1.5"]],
    ["SoSwitch", "whichChild 1", "", ["SoCube", "width 9"], [
      "SoRotation",
      `rotation ${numbers(4, -2, 2)}`,
    ]],
    ["SoTranslation", `translation ${numbers(3, -2, 2)}`],
    "shared",
  ];
  const size = seed % 3 ? [300, 200] : [160, 240];
  const pixels = Array.from(
    { length: 30 },
    () => size.map((n) => Math.floor(n * (0.2 + 0.6 * random()))),
  );
  return { scene, size, pixels };
}

const COIN_PICKS = `
def picks(case):
    root, found = build(case["scene"], {}), []
    for x, y in case["pixels"]:
        action = coin.SoRayPickAction(coin.SbViewportRegion(*case["size"]))
        action.setPoint(coin.SbVec2s(x, y))
        action.apply(root)
        hit = action.getPickedPoint()
        found.append(hit and [route(hit.getPath()), list(hit.getPoint().getValue()), list(hit.getObjectPoint().getValue()), list(hit.getObjectNormal().getValue())])
    return found
`;

Deno.test({
  name: "scenes behave as in Coin (needs Debian's python3-pivy)",
  ignore: !hasCoin,
  async fn(t) {
    const selections = [
      ...edgeCases(),
      ...Array.from({ length: 80 }, (_, seed) => selectionCase(seed)),
    ];
    const picks = Array.from({ length: 24 }, (_, seed) => pickCase(seed));
    const coin = await runPython(
      `${BUILD}${COIN_LOG}${COIN_PICKS}
result = {"logs": list(map(selection_log, data["selections"])), "picks": list(map(picks, data["picks"]))}`,
      { selections, picks },
      PYTHON,
    );

    await t.step("SoSelection: callbacks, handling and lists after 2,000 seeded clicks", () => {
      selections.forEach((each, seed) => {
        assert.deepEqual({ seed, log: ourLog(each) }, { seed, log: coin.logs[seed] });
      });
    });

    await t.step(
      "Coin leaves a filtered-out click unhandled, and clears after a press on nothing",
      () => {
        const outcomes = (log: string[][]) =>
          log.filter(([what, value]) => what === "up" || Array.isArray(value)).map(([, value]) =>
            value
          );
        assert.deepEqual(outcomes(coin.logs[0]), [false, [], false, []]);
        assert.deepEqual(outcomes(coin.logs[1]), [false, [[0, 1]], false, []]);
      },
    );

    await t.step(
      "SoRayPickAction: paths, points and normals through transforms and cameras",
      () => {
        let hits = 0;
        picks.forEach(({ scene, size, pixels }, seed) => {
          const root = build(scene),
            action = new SoRayPickAction(new SbViewportRegion(size[0], size[1]));
          pixels.forEach((position, i) => {
            action.setPoint(position);
            action.apply(root);
            const hit = action.getPickedPoint(), [route, ...vectors] = coin.picks[seed][i] ?? [];
            assert.deepEqual(hit?.getPath().route(), route, `seed ${seed}, pixel ${position}`);
            if (!hit) return;
            hits++;
            // Coin computes in single precision.
            assertClose(
              [hit.getPoint(), hit.getObjectPoint(), hit.getObjectNormal()],
              vectors,
              2e-3,
              `seed ${seed}`,
            );
          });
        });
        assert(hits > 200);
      },
    );
  },
});
