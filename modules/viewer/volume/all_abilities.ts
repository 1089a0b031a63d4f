import { SpaceProjector } from "../scene/space_projector.ts";
import type { Abilities } from "../scene/view.ts";
import { SliceProjector } from "../slice/slice_projector.ts";
import { Images } from "./images_in_space.ts";

export const ALL_ABILITIES: Abilities = {
  "3d": (host, first) => new SpaceProjector(host, first, new Images()),
  slice: (host) => new SliceProjector(host),
  images: true,
};
