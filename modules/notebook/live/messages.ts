import type { Camera } from "../../scene/draw/draw_list.ts";
import type { SlicePlace } from "../../scene/draw/figure.ts";
import type { SliceHit, ViewEvent } from "../../scene/view/view_event.ts";
import type { ViewMessage } from "../../viewer/link/protocol.ts";

/** In UTF-16 units. The largest honest message is the hello of a scene with thousands of buffers. */
export const MAX_MESSAGE_LENGTH = 256 * 1024;

type Check = (value: unknown) => boolean;

const isNumber: Check = (value) => Number.isFinite(value);
const isPositive: Check = (value) => isNumber(value) && (value as number) > 0;
const isIndex: Check = (value) => Number.isInteger(value) && (value as number) >= 0;
const isText: Check = (value) => typeof value === "string";
const isFlag: Check = (value) => typeof value === "boolean";
const oneOf = (...allowed: unknown[]): Check => (value) => allowed.includes(value);
const optional = (check: Check): Check => (value) => value === undefined || check(value);

const listOf = (check: Check, length?: number): Check => (value) =>
  Array.isArray(value) && value.length === (length ?? value.length) && value.every(check);

/** A record with these members and no others. */
function recordOf<Shape>(members: Record<keyof Shape, Check>): Check {
  return (value) =>
    typeof value === "object" && value !== null &&
    Object.keys(value).every((key) => Object.hasOwn(members, key)) &&
    Object.entries<Check>(members).every(([key, check]) => check(Reflect.get(value, key)));
}

const isCamera = recordOf<Camera>({
  kind: oneOf("perspective", "orthographic"),
  position: listOf(isNumber, 3),
  orientation: listOf(isNumber, 4),
  height: isPositive,
  focalDistance: isNumber,
  clipping: optional(recordOf({ near: isNumber, far: isNumber })),
});

const isEvent = recordOf<ViewEvent>({
  type: oneOf("down", "up", "move", "enter", "leave", "keydown", "keyup"),
  position: listOf(isNumber, 2),
  viewport: listOf(isPositive, 2),
  camera: isCamera,
  button: optional(oneOf(1, 2, 3)),
  key: optional(isText),
  shift: isFlag,
  ctrl: isFlag,
  alt: isFlag,
  hidden: optional(listOf(isText)),
  clicks: optional(isIndex),
  wheel: optional(isNumber),
  pane: optional(isText),
  slice: optional(recordOf<SliceHit>({
    point: listOf(isNumber, 3),
    normal: listOf(isNumber, 3),
    thickness: isPositive,
    timePoint: isIndex,
  })),
  clip: optional((value) => value === null || listOf(isNumber, 4)(value)),
});

const isPlace = recordOf<SlicePlace>({
  at: listOf(isNumber, 3),
  timePoint: isIndex,
  window: optional(listOf(isNumber, 2)),
});

const MESSAGES = [
  recordOf({ type: oneOf("hello"), digest: isText, buffers: listOf(isText) }),
  recordOf({ type: oneOf("shown") }),
  recordOf({ type: oneOf("event"), event: isEvent }),
  recordOf({ type: oneOf("slice"), pane: isText, place: isPlace }),
  recordOf({ type: oneOf("set"), control: isIndex, text: isText }),
  recordOf({ type: oneOf("touch"), control: isIndex }),
];

/** The message in `data`, or `null` if that is anything but a well-formed one. */
export function parseMessage(data: unknown): ViewMessage | null {
  if (typeof data !== "string" || data.length > MAX_MESSAGE_LENGTH) return null;
  try {
    const message = JSON.parse(data);
    return MESSAGES.some((check) => check(message)) ? message : null;
  } catch {
    return null;
  }
}
