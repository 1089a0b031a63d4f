/** For outputs with slice panes alone. It has no three.js. */
import { linkedView } from "../scene/linked_view.ts";
import { SliceProjector } from "../slice/slice_projector.ts";
import { register } from "./register.ts";

register(linkedView({ slice: (host) => new SliceProjector(host) }));
