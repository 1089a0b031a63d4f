import type { Module } from "../../network/module.ts";

const CELL = { width: 200, height: 96 };
const BOX = "168 56";

/** A place in MeVisLab's editor for each module, in rows, with data flowing upward. */
export function editorFrames(modules: readonly Module[]): Map<Module, string> {
  const rows = new Map<unknown, number>();
  const filled: number[] = [];
  return new Map(modules.map((module) => {
    const row = [...module.states()].flatMap(({ sources }) => sources)
      .reduce((highest, { holder }) => Math.max(highest, (rows.get(holder) ?? -1) + 1), 0);
    rows.set(module, row);
    const column = filled[row] ?? 0;
    filled[row] = column + 1;
    return [module, `${column * CELL.width} ${0 - row * CELL.height} ${BOX}`];
  }));
}
