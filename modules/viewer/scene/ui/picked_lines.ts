/// <reference lib="dom" />
import type { Box } from "../../../math/box.ts";
import type { Picked } from "../gpu/pick.ts";
import { element } from "./dom.ts";
import { formatPosition } from "./readout.ts";

/** The readout of a 3D pane. */
export function pickedLines(picked: Picked | null, bounds: Box | null): HTMLElement[] {
  if (!picked) return [];
  const { item, position, index, name, value } = picked;
  const title = element("div", "clipped", element("b", "", name || item.label));
  if (index !== undefined) {
    title.append(element("span", "muted", name ? ` ${item.label} #${index}` : ` #${index}`));
  }
  const lines = [title, element("div", "muted", formatPosition(position, bounds))];
  if (value === undefined) return lines;
  const text = `${item.scalars!.name || "Value"}: ${formatValue(value, item.scalars!.origin)}`;
  return [...lines, element("div", "clipped", text)];
}

/** Six digits of what float32 has carried, which is the difference from `origin`. */
function formatValue(value: number, origin: number): string {
  const shared = Math.floor(Math.log10(Math.abs(value / (value - origin))));
  return String(Number(value.toPrecision(6 + Math.min(Math.max(shared || 0, 0), 9))));
}
