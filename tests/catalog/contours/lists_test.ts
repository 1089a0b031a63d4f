import assert from "node:assert/strict";
import { createContext, CSOList, runModule, XMarkerList } from "../../../mod.ts";
import { assertClose } from "../../support/assert.ts";
import { logged } from "./support.ts";

const triangle = (side: number) => [[0, 0, 0], [4 * side, 0, 0], [0, 3 * side, 0]];

Deno.test("a container copies its input, or passes it on, and modules after it follow edits", () => {
  for (const type of ["CSOListContainer", "CSOManager"] as const) {
    const ctx = createContext(), input = CSOList.from([XMarkerList.from(triangle(1))]);
    ctx.addModule(type, "Holder", { inCSOList: input });
    const info = ctx.addModule("CSOInfo", "Info", { inCSOList: ctx.field("Holder.outCSOList") });
    const held = () => ctx.field("Holder.outCSOList").object(), own = held();
    own.add(triangle(2));
    assert.deepEqual([info.field("numCSOs").value, input.getNumCSOs()], [2, 1]);
    input.getCSOAt(0).setPoints(triangle(3));
    assert.deepEqual([info.field("numCSOs").value, info.field("csoLength").value], [1, 36]);
    assert.equal(held(), own);
    ctx.field("Holder.workDirectlyOnInputCSOList").value = true;
    assert.equal(held(), input);
  }
});

Deno.test("CSOManager removes contours, and copies its input again", () => {
  const inCSOList = CSOList.from([1, 2, 3].map((side) => ({ points: triangle(side), group: "a" })));
  const manager = createContext().addModule("CSOManager", "M", {
    inCSOList,
    csoSelectedItems: "1 3",
  });
  const after = (trigger: "csoRemoveSelected" | "removeAllCSOsAndGroups" | "copyInputCSOList") => {
    manager.field(trigger).touch();
    return [manager.field("numCSOs").value, manager.field("numGroups").value];
  };
  assert.deepEqual(after("csoRemoveSelected"), [1, 1]);
  assert.deepEqual(after("removeAllCSOsAndGroups"), [0, 0]);
  assert.deepEqual(after("copyInputCSOList"), [3, 1]);
  manager.field("csoSelectedItems").value = "2 9";
  const [counts, log] = logged(() => after("csoRemoveSelected"));
  assert.deepEqual(counts, [3, 1]);
  assert.match(log, /"9", which is no contour's id/);
});

Deno.test("CSOInfo shows the chosen contour and group, and NaN for none", () => {
  const inCSOList = CSOList.from(
    [2, 1].map((side) => ({ points: triangle(side), label: `x${side}`, group: "a" })),
  );
  const info = (values: object) => runModule("CSOInfo", { inCSOList, ...values });
  const first = info({});
  assertClose([first.csoArea, first.csoLength, first.groupArea, first.groupLength], [
    24,
    24,
    18,
    36,
  ]);
  assertClose(first.csoCentroid, [8 / 3, 2, 0]);
  assertClose(first.outTable.numbers("area"), [24, 6]);
  assert.deepEqual([first.allCSOIds, first.allCSOGroupIds, first.groupLabel], ["1 2", "1", "a"]);
  assert.equal(info({ csoShowMode: "ById", csoShowByIndexOrId: 1 }).csoLabel, "x2");
  assert.equal(info({ csoShowMode: "LastSelected" }).csoLabel, "x1");
  const [none, log] = logged(() => info({ csoShowByIndexOrId: 2 }));
  assert.deepEqual([none.csoArea, info({ inCSOList: CSOList.from([]) }).groupArea], [NaN, NaN]);
  assert.match(log, /csoShowByIndexOrId is 2/);
});
