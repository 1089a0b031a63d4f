import { STRIP_MARGIN, STRIP_ROW } from "../../plain/pane_areas.ts";
import { FONT } from "./dom.ts";

const THUMB = "width: 32px; height: 6px; border: 0; border-radius: 3px; background: #6cb0ff";

/** For the view's shadow root, so neither it nor the page can restyle the other. */
export const STYLES = `
* { box-sizing: border-box; }
[hidden] { display: none !important; }
.view {
  all: initial; color-scheme: inherit; position: absolute; inset: 0; display: flex;
  overflow: hidden; font: 12px/1.35 ${FONT}; color: var(--fb-text);
}
.stage { position: relative; flex: 1; min-width: 0; container-type: size; }
.stage > :not(canvas) { position: absolute; }
canvas { position: absolute; width: 100%; height: 100%; outline: none; touch-action: pan-y; }
canvas:focus { touch-action: none; }
.view:not(.drawn) :is(canvas, .legend, .toolbar, .note, .badge, .handles) { visibility: hidden; }
.view:not(.drawn) { pointer-events: none; }
.view:not(.drawn) :is(.message, .diagnosis) { pointer-events: auto; }

.card {
  background: color-mix(in srgb, var(--fb-background) 88%, transparent);
  border: 1px solid var(--fb-border); border-radius: 7px; box-shadow: 0 1px 3px #0000000f;
}
button {
  all: unset; box-sizing: border-box; display: flex; align-items: center; gap: 7px;
  border-radius: 5px; cursor: pointer; user-select: none;
}
button:hover:enabled { background: color-mix(in srgb, var(--fb-text) 9%, transparent); }
:is(button, summary):focus-visible { outline: 2px solid var(--fb-accent); outline-offset: -2px; }
svg {
  width: 16px; height: 16px; flex: none; fill: none; stroke: currentColor; stroke-width: 1.4;
  stroke-linecap: round; stroke-linejoin: round;
}
.swatch {
  width: 10px; height: 10px; flex: none; border-radius: 50%; box-shadow: 0 0 0 1px #80808059;
}
.muted { color: var(--fb-muted); }
.clipped { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }

.toolbar { top: 8px; right: 8px; display: flex; padding: 2px; color: var(--fb-muted); }
@media (hover: hover) {
  .toolbar { transition: opacity .15s; }
  .view:not(:hover, :focus-within) :is(.toolbar, .handles) { opacity: 0; }
}
.toolbar button { width: 24px; height: 24px; justify-content: center; font-weight: 600; }
.toolbar button:hover { color: var(--fb-text); }
.toolbar [aria-pressed="true"] {
  color: var(--fb-accent); background: color-mix(in srgb, var(--fb-accent) 16%, transparent);
}
.toolbar hr { margin: 4px 3px; border: 0; border-left: 1px solid var(--fb-border); }
.help {
  position: absolute; top: 34px; right: 0; padding: 8px 10px; white-space: nowrap; z-index: 1;
  display: grid; grid-template-columns: auto auto; gap: 3px 12px; color: var(--fb-text);
  background: var(--fb-background);
}
.help input { width: 110px; font: inherit; }
.help label { display: contents; }
.handles { inset: 0; pointer-events: none; }
.handles input {
  position: absolute; height: 6px; margin: 0; pointer-events: auto; appearance: none; cursor: ew-resize;
  background: linear-gradient(#8888, #8888) bottom / 100% 3px no-repeat;
}
.handles input::-webkit-slider-thumb { appearance: none; ${THUMB} }
.handles input::-moz-range-thumb { ${THUMB} }
.handles svg { position: absolute; stroke: var(--fb-accent); overflow: hidden; }
.handles circle { fill: var(--fb-background); stroke-width: 2; pointer-events: all; cursor: grab; touch-action: none; }
.legend {
  top: 8px; left: 8px; max-width: min(220px, 35%); max-height: 40%; padding: 2px;
  overflow: hidden auto; scrollbar-width: thin; color: var(--fb-text);
}
.legend button { width: 100%; padding: 3px 8px 3px 6px; }
.legend.strip {
  inset: 0 0 auto; max-width: none; max-height: none; padding: ${STRIP_MARGIN}px 6px; display: flex;
  flex-wrap: wrap; align-content: start; background: none; border: 0; box-shadow: none;
}
.legend.strip button { width: auto; max-width: 201px; height: ${STRIP_ROW}px; padding-block: 0; }
.legend [aria-pressed="false"] { color: var(--fb-muted); text-decoration: line-through; }
.legend [aria-pressed="false"] .swatch { background: none !important; }
@container (max-width: 400px) {
  .toolbar :is(.side, hr) { display: none; }
  .legend { max-width: calc(100% - 190px); }
}
@container (max-width: 159px) or (max-height: 119px) { .toolbar, .legend { display: none; } }

.notices {
  left: 90px; right: 8px; bottom: 8px; max-height: 70%; display: flex; gap: 8px;
  align-items: end; pointer-events: none;
}
.on-slice .notices { right: 72px; bottom: 24px; }
.lines { flex: 1; min-width: 0; display: flex; flex-direction: column; align-items: start; gap: 4px; }
.lines > div { display: contents; }
.lines .card { padding: 4px 8px; max-width: 100%; overflow-wrap: anywhere; }
.notices.alone { inset: 8px; max-height: none; }
.alone .lines { align-self: center; align-items: center; }
.note, .message, .offer { pointer-events: auto; }
.note, .message span { max-height: 6.75em; overflow: auto; white-space: pre-wrap; }
.note { color: var(--fb-muted); }
.message, .offer { display: flex; gap: 8px; align-items: start; }
.message span, .offer code { font: 11px/16px ui-monospace, Menlo, Consolas, monospace; }
.message.warning { color: var(--fb-warning); border-color: currentColor; }
.message.error { color: var(--fb-error); border-color: currentColor; }
.offer code { user-select: all; }
.offer .copy { color: var(--fb-accent); font-weight: 600; padding: 0 4px; }
.badge {
  display: flex; align-items: center; gap: 6px; max-width: 60%; padding: 2px 8px;
  border-radius: 11px; font-size: 11px; color: var(--fb-muted);
}
.badge .swatch { width: 7px; height: 7px; box-shadow: none; }

.readout {
  top: 0; left: 0; padding: 5px 8px; max-width: min(280px, 100%); pointer-events: none;
  font-variant-numeric: tabular-nums; background: var(--fb-background);
}
.readout b { font-weight: 600; }

.diagnosis {
  width: min(270px, 42%); display: flex; flex-direction: column;
  background: var(--fb-surface); border-left: 1px solid var(--fb-border);
}
.totals {
  display: grid; grid-template-columns: 1fr 1fr; gap: 4px 8px; padding: 10px 12px;
  border-bottom: 1px solid var(--fb-border); font-weight: 600;
}
.totals div { display: flex; align-items: center; gap: 7px; }
.totals .muted { font-weight: 400; }
.findings { overflow: hidden auto; padding: 4px; scrollbar-width: thin; }
.findings button {
  width: 100%; padding: 3px 8px 3px 24px;
  content-visibility: auto; contain-intrinsic-height: auto 23px;
}
.findings summary { display: flex; align-items: center; gap: 7px; padding: 5px 8px; cursor: pointer; }
.findings summary b { margin-left: auto; font-weight: 600; }
.findings summary::after { content: "›"; color: var(--fb-muted); }
.findings [open] summary::after { rotate: 90deg; }
.findings details p { margin: 2px 8px 4px 24px; }
.findings [aria-current="true"] {
  background: color-mix(in srgb, var(--fb-accent) 18%, transparent) !important;
}
.findings p { margin: 6px 8px; }
`;
