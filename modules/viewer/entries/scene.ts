import { Link } from "../link/link.ts";
import { mountScene } from "../scene/scene_view.ts";
import { bufferIds, type WireScene } from "../scene/wire_scene.ts";
import { register } from "./register.ts";

register<WireScene>(async (host, scene, address) => {
  const view = await mountScene(host, scene);
  if (!address) return view.setLinkState(scene.interaction ? "offline" : "none");
  let buffers = [...bufferIds(scene)];
  const link = new Link<WireScene>(host, address, {
    setLive: (live) => view.setLinkState(live ? "live" : "offline"),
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
});
