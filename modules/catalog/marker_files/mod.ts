export { CSOLoad } from "./cso_load.ts";
export { LoadBase } from "./load_base.ts";
export { SaveBase } from "./save_base.ts";
