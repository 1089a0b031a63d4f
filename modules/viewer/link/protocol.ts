/**
 * The messages of the live link, as JSON over one WebSocket for each view. Each side waits for the
 * other's answer before it sends again, so a slow network never builds a backlog.
 *
 * @module
 */
import type { SlicePlace } from "../../scene/draw/figure.ts";
import type { ViewEvent, ViewFeedback } from "../../scene/view/view_event.ts";

/** Where a view finds its kernel. */
export interface LinkAddress {
  port: number;
  /** Names one view, and lets its holder reach that view alone. */
  token: string;
  /** Identifies what the view shows, so that the kernel need not send it again. */
  digest: string;
}

/** Each gets a `reply`. `control` counts the controls of a panel. */
export type Request =
  | { type: "event"; event: ViewEvent }
  /** The reader has moved a slice, or changed its window or time point. */
  | { type: "slice"; pane: string; place: SlicePlace }
  | { type: "set"; control: number; text: string }
  | { type: "touch"; control: number };

export type ViewMessage =
  | { type: "hello"; digest: string; buffers: string[] }
  /** Answers an `update`. */
  | { type: "shown" }
  | Request;

export interface LogLine {
  level: "info" | "warning" | "error";
  text: string;
}

export type KernelMessage<Content = unknown> =
  | { type: "welcome" }
  | { type: "update"; digest: string; content: Content }
  | { type: "reply"; feedback?: ViewFeedback }
  | { type: "log"; lines: LogLine[] };
