export { LoadBase } from "./load_base.ts";
export { SaveBase } from "./save_base.ts";
