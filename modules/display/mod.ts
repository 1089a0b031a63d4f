/** The public display functions, which load their code when first called. @module */
import type { FilePath } from "../formats/io/paths.ts";
import { onDemand } from "../math/on_demand.ts";
import type { Panel, PanelMember } from "./panel.ts";
import type { ReportOptions } from "./report.ts";
import type { ShowOptions, Thing } from "./things.ts";

export const display = onDemand(import.meta, () => import("./entry_points.ts"));

/**
 * Shows things together: meshes, markers, clouds and nodes in one 3D view, and everything else
 * below or above it. Fields, modules and nodes are followed live; data objects are drawn as they
 * are now. In a script nothing appears until `saveReport`.
 */
export function show(...things: (Thing | ShowOptions)[]): Promise<void> {
  return display().show(...things);
}

/** The still picture of a 3D view or an image's slice, as PNG bytes. It needs no GPU or browser. */
export function renderPNG(things: Thing, options: ShowOptions = {}): Promise<Uint8Array> {
  return display().renderPNG(things, options);
}

/**
 * Writes all that was shown so far as one HTML file, which works with no kernel or network. Its foot
 * records the versions, the fields' values and the SHA-256 of each file that was loaded.
 */
export function saveReport(path: FilePath, options: ReportOptions = {}): Promise<void> {
  return display().saveReport(path, options);
}

/** Sliders, check boxes, menus, buttons and read-outs for fields, live in both directions. */
export function panel(...members: (PanelMember | readonly PanelMember[])[]): Panel {
  return display().panel(...members);
}
