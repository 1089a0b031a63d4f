import { SoButtonEvent, type SoEvent, SoMouseButtonEvent } from "./events.ts";

/** A press and release this close together, in pixels, are a click and not a drag. */
const CLICK_TOLERANCE = 4;

export function isClick(from: ArrayLike<number>, to: ArrayLike<number>): boolean {
  return Math.hypot(to[0] - from[0], to[1] - from[1]) <= CLICK_TOLERANCE;
}

/** Keeps a set of the held mouse buttons up to date. */
export function trackButtons(held: Set<number>, event: SoEvent): void {
  if (!(event instanceof SoMouseButtonEvent)) return;
  if (event.getState() === SoButtonEvent.DOWN) held.add(event.getButton());
  else held.delete(event.getButton());
}

/** A node that competes with others for the pointer. */
export interface Contender {
  /** It had the pointer, and has lost it. */
  lose(): void;
  /** The pointer has left the view. */
  leave(): void;
}

/**
 * What one view's pointer is doing, and which node has it. It lasts from event to event.
 *
 * @internal
 */
export class Pointer {
  readonly held = new Set<number>();
  /** A drag has ended with buttons still held, so another node may take it over. */
  switching = false;
  /** The drag that this event belongs to is turning the view. */
  turnsView = false;
  cursor = "";
  status = "";
  #owner?: Contender;
  #formerOwner?: Contender;
  readonly #met = new Set<Contender>();

  get isTaken(): boolean {
    return this.#owner !== undefined;
  }

  begin(event: SoEvent): void {
    trackButtons(this.held, event);
    this.switching &&= this.held.size > 0;
    this.#formerOwner = this.#owner;
    this.#owner = undefined;
    this.cursor = this.status = "";
  }

  /** Remembers a node, to tell it when the pointer leaves. */
  meet(contender: Contender): void {
    this.#met.add(contender);
  }

  take(contender: Contender): void {
    if (this.#formerOwner !== contender) this.#formerOwner?.lose();
    this.#formerOwner = undefined;
    this.#owner = contender;
  }

  end(): void {
    this.#formerOwner?.lose();
    this.#formerOwner = undefined;
  }

  /** Forgets the drag that is under way. */
  reset(): void {
    this.held.clear();
    this.switching = this.turnsView = false;
    this.cursor = this.status = "";
  }

  leave(): void {
    for (const contender of this.#met) contender.leave();
    if (this.held.size > 0) return;
    this.#met.clear();
    this.#owner?.lose();
    this.#owner = undefined;
    this.cursor = this.status = "";
  }
}
