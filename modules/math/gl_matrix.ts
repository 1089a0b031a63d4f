import { onDemand } from "./on_demand.ts";

export const glMatrix = onDemand(import.meta, () => import("./gl_matrix_parts.ts"));
