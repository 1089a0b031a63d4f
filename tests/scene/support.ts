import {
  SbViewportRegion,
  SoButtonEvent,
  SoCube,
  type SoEvent,
  SoHandleEventAction,
  SoLocation2Event,
  SoMouseButtonEvent,
  type SoNode,
  SoOrthographicCamera,
  SoSeparator,
  SoTranslation,
  WEM,
} from "fieldbook";
import type { DrawItem } from "../../modules/scene/draw/draw_list.ts";
import { flatten } from "../../modules/scene/draw/flatten.ts";

/** A node with some fields set, and with children if it is a group. */
export function make<Node extends SoNode>(
  Class: new () => Node,
  values: Record<string, unknown> = {},
  ...children: SoNode[]
): Node {
  const node = new Class();
  set(node, values);
  for (const child of children) (node as unknown as SoSeparator).addChild(child);
  return node;
}

export function set(node: SoNode, values: Record<string, unknown>) {
  for (const [name, value] of Object.entries(values)) node.field(name).value = value;
}

export const separator = (...children: SoNode[]) => make(SoSeparator, {}, ...children);

export const at = (translation: number[], node: SoNode = new SoCube()) =>
  separator(make(SoTranslation, { translation }), node);

/** In a view of 200 by 200, pixel (100 + 10 x, 100 + 10 y) looks down on the point (x, y). */
export const topCamera = () => make(SoOrthographicCamera, { position: [0, 0, 50], height: 20 });

export const pixel = (x: number, y: number): [number, number] => [100 + 10 * x, 100 + 10 * y];

export function itemsOf<Kind extends DrawItem["kind"]>(root: SoNode, kind: Kind) {
  return flatten(root).items.filter((item): item is DrawItem & { kind: Kind } =>
    item.kind === kind
  );
}

/** The square from (-5, -5) to (5, 5) at a height, as one polygon. */
export const plate = (z = 0) =>
  WEM.from({ positions: [[-5, -5, z], [5, -5, z], [5, 5, z], [-5, 5, z]], faces: [[0, 1, 2, 3]] });

interface Keys {
  shift?: boolean;
  ctrl?: boolean;
  alt?: boolean;
  button?: number;
}

/** Sends events to a scene in a view of 200 by 200. Each method says whether it was handled. */
export class Mouse {
  readonly action = new SoHandleEventAction(new SbViewportRegion(200, 200));

  constructor(readonly target: Parameters<SoHandleEventAction["apply"]>[0]) {}

  send(event: SoEvent, position: number[], keys: Keys = {}) {
    event.setPosition(position);
    event.setShiftDown(keys.shift ?? false);
    event.setCtrlDown(keys.ctrl ?? false);
    event.setAltDown(keys.alt ?? false);
    this.action.setEvent(event);
    this.action.apply(this.target);
    return this.action.isHandled();
  }

  move(position: number[], keys?: Keys) {
    return this.send(new SoLocation2Event(), position, keys);
  }

  down(position: number[], keys?: Keys) {
    return this.send(buttonEvent(SoButtonEvent.DOWN, keys), position, keys);
  }

  up(position: number[], keys?: Keys) {
    return this.send(buttonEvent(SoButtonEvent.UP, keys), position, keys);
  }

  click(position: number[], keys?: Keys) {
    this.down(position, keys);
    return this.up(position, keys);
  }
}

function buttonEvent(state: number, keys?: Keys) {
  const event = new SoMouseButtonEvent();
  event.setButton(keys?.button ?? SoMouseButtonEvent.BUTTON1);
  event.setState(state);
  return event;
}
