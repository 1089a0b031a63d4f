import { sceneMounter } from "../../../modules/viewer/scene/scene_view.ts";
import { ALL_ABILITIES } from "../../../modules/viewer/volume/all_abilities.ts";

Object.assign(globalThis, { mountScene: sceneMounter(ALL_ABILITIES) });
