/** For outputs with images in 3D, or with both kinds of pane. */
import { linkedView } from "../scene/linked_view.ts";
import { ALL_ABILITIES } from "../volume/all_abilities.ts";
import { register } from "./register.ts";

register(linkedView(ALL_ABILITIES));
