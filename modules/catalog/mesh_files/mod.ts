export { LocalWEMLoad } from "./local_wem_load.ts";
export { WEMLoad } from "./wem_load.ts";
export { WEMSave } from "./wem_save.ts";
