import { mountSlices } from "../../../modules/viewer/slice/slice_view.ts";

Object.assign(globalThis, { mountSlices });
