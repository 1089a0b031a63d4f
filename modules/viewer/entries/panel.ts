import { Link } from "../link/link.ts";
import type { PanelContent } from "../panel/content.ts";
import { PanelView } from "../panel/panel_view.ts";
import { register } from "./register.ts";

/** The update that an edit causes can arrive just after the reply to it. */
const SETTLE_MS = 300;

register<PanelContent>((host, content, address) => {
  const view = new PanelView(host, content, (request) => link?.request(request));
  let latest = content, settling: ReturnType<typeof setTimeout> | undefined;
  const link: Link<PanelContent> | undefined = address && new Link<PanelContent>(host, address, {
    setLive: (live) => view.setLive(live),
    update: (next) => view.update(latest = next, link?.busy ?? false),
    log: (line) => view.log(line),
    // A refused or clamped value brings no update, yet the control has to spring back.
    replied() {
      clearTimeout(settling);
      settling = setTimeout(() => link?.busy || view.update(latest, false), SETTLE_MS);
    },
  });
  if (!link) view.setLive(false);
});
