/// <reference lib="dom" />
import { Link } from "../link/link.ts";
import { mountSlices, type WireSlices } from "../slice/slice_view.ts";
import { register } from "./register.ts";

register<WireSlices>(async (host, slices, address) => {
  const view = await mountSlices(host, slices);
  if (!address) return;
  const notice = document.createElement("div");
  notice.style.cssText = "font:12px system-ui,sans-serif;color:#808894";
  host.after(notice);
  new Link<WireSlices>(host, address, {
    setLive: (live) => notice.textContent = live ? "" : "Not live: run the cell to connect",
    update(next) {
      notice.textContent = "";
      return view.update(next);
    },
    log: ({ text }) => notice.textContent = text,
  });
});
