import type { Mount } from "../entries/register.ts";
import { Link } from "../link/link.ts";
import { sceneMounter } from "./scene_view.ts";
import type { Abilities } from "./view.ts";
import { bufferIds, type WireScene } from "./wire_scene.ts";

/** Mounts an output's view, and links it to its kernel if there is one. */
export function linkedView(abilities: Abilities): Mount<WireScene> {
  return async (host, scene, address) => {
    const view = await sceneMounter(abilities)(host, scene);
    if (!address) return view.setLinkState(scene.interaction ? "offline" : "none");
    let buffers = [...bufferIds(scene)], offline = false;
    const link = new Link<WireScene>(host, address, {
      setLive(live) {
        offline = !live;
        view.setLinkState(live ? "live" : "offline");
      },
      update(next) {
        buffers = [...bufferIds(next)];
        return view.update(next);
      },
      log: ({ text, level }) => view.showMessage(text, level),
      buffers: () => buffers,
      replied(request, feedback) {
        if (feedback && request.type === "event") view.setFeedback(feedback, request.event.type);
      },
    });
    view.onEvent((event) => link.request({ type: "event", event }));
    view.onMove((pane, place) => offline || link.request({ type: "slice", pane, place }));
  };
}
