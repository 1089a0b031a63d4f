/** For outputs with 3D panes alone, and no images. */
import { linkedView } from "../scene/linked_view.ts";
import { SpaceProjector } from "../scene/space_projector.ts";
import { register } from "./register.ts";

register(linkedView({ "3d": (host, first) => new SpaceProjector(host, first) }));
