import assert from "node:assert/strict";
import { SoCube, type SoNode, SoPath, SoSelection, SoSphere } from "fieldbook";
import { flatten } from "../../../modules/scene/draw/flatten.ts";
import { captureLog } from "../../support/log.ts";
import { at, make, Mouse, pixel, separator, topCamera } from "../support.ts";

const [LEFT, RIGHT, NOTHING] = [pixel(-5, 0.5), pixel(5, 0.5), pixel(0, 8)];

function scene(policy = "SHIFT") {
  const cube = new SoCube(),
    selection = make(SoSelection, { policy }, at([-5, 0, 0], cube), at([5, 0, 0], cube));
  const root = separator(topCamera(), selection);
  const lit = () => flatten(root).items.map((item) => item.highlighted ? "x" : "-").join("");
  return { cube, selection, lit, mouse: new Mouse(root) };
}

Deno.test("each policy highlights what its clicks select", () => {
  const expected = { SINGLE: "x- -x -x --", TOGGLE: "x- xx x- x-", SHIFT: "x- xx -x --" };
  for (const [policy, steps] of Object.entries(expected)) {
    const { mouse, lit } = scene(policy);
    const clicks = [[LEFT, false], [RIGHT, true], [RIGHT, false], [NOTHING, false]] as const;
    assert.equal(
      clicks.map(([spot, shift]) => (mouse.click(spot, { shift }), lit())).join(" "),
      steps,
      policy,
    );
  }
});

Deno.test("press and release must match, unless that is switched off", () => {
  const { mouse, lit, selection } = scene();
  for (const expected of ["--", "-x"]) {
    mouse.down(LEFT);
    mouse.up(RIGHT);
    assert.equal(lit(), expected);
    selection.setPickMatching(false);
  }
  assert(!selection.getPickMatching());
});

Deno.test("the pick filter has four outcomes, and a failing one ignores the click", () => {
  const outcome = (filter: (picked: SoPath, selection: SoNode) => SoPath | null) => {
    const { mouse, lit, selection } = scene();
    mouse.click(LEFT);
    selection.setPickMatching(false);
    selection.setPickFilterCallback((node, picked) => filter(picked.getPath(), node), selection);
    const handled = mouse.click(RIGHT);
    return [lit(), handled];
  };
  assert.deepEqual(outcome((path) => path.copy(0, 3)), ["-x", true]);
  assert.deepEqual(outcome(() => null), ["--", true]);
  assert.deepEqual(outcome((_, selection) => new SoPath(selection)), ["--", false]);
  assert.deepEqual(outcome(() => new SoPath()), ["x-", false]);
  const log = captureLog(() => assert.deepEqual(outcome(() => "cube" as never), ["x-", false]));
  assert.match(log[0], /Expected an SoPath, got "cube"/);
});

Deno.test("scripts select by node, path or index, with callbacks but no start or finish", () => {
  const { selection, cube, lit } = scene(), log: string[] = [];
  const record = (what: string) => log.push(what);
  selection.addSelectionCallback(record, "+");
  selection.addDeselectionCallback(record, "-");
  selection.addChangeCallback(record, "c");
  selection.addStartCallback(record, "start");
  selection.select(cube);
  selection.select(cube);
  selection.select(new SoSphere());
  selection.toggle(selection.getChild(1));
  assert.deepEqual([lit(), selection.getList().getLength(), selection.getPath(0).getHead()], [
    "xx",
    2,
    selection,
  ]);
  assert.equal(selection.getList().findPath(selection.getPath(1)), 1);
  selection.deselect(0);
  assert(!selection.isSelected(cube));
  selection.removeChangeCallback(record, "c");
  selection.deselectAll();
  assert.equal(log.join(""), "+c+c-c-");
  assert.throws(() => selection.deselect(0), /there are none/);
});

Deno.test("a selection follows its object past new siblings, and ends when it is removed", () => {
  const { selection, mouse, lit } = scene();
  mouse.click(RIGHT);
  selection.insertChild(new SoSphere(), 0);
  assert.equal(lit(), "--x");
  selection.removeChild(2);
  assert.deepEqual([lit(), selection.getNumSelected()], ["--", 0]);
});
