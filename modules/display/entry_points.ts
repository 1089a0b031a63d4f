/** What mod.ts and the hooks call. One part, since each costs some milliseconds to load. @module */
export { finishCell, firstBundle } from "./cell_results.ts";
export { panel } from "./panel.ts";
export { saveReport } from "./report.ts";
export { renderPNG, show } from "./show.ts";
