import { mountScene } from "../../../modules/viewer/scene/scene_view.ts";

Object.assign(globalThis, { mountScene });
