import { onDemand } from "../math/on_demand.ts";

/** The code that draws and picks. Nodes reach it through this, so that their classes load alone. */
export const drawing = onDemand(import.meta, () => import("./draw/mod.ts"));
