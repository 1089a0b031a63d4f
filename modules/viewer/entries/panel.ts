import { Link } from "../link/link.ts";
import type { PanelContent } from "../panel/content.ts";
import { PanelView } from "../panel/panel_view.ts";
import { register } from "./register.ts";

register<PanelContent>((host, content, address) => {
  const view = new PanelView(host, content, (request) => link?.request(request));
  let latest = content;
  const link: Link<PanelContent> | undefined = address && new Link<PanelContent>(host, address, {
    setLive: (live) => view.setLive(live),
    update: (next) => view.update(latest = next, link?.busy ?? false),
    log: (line) => view.log(line),
    // A refused or clamped value brings no update, yet the control has to spring back.
    replied: () => link?.busy || view.update(latest, false),
  });
  if (!link) view.setLive(false);
});
