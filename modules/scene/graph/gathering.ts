/** Nodes that draw nothing themselves, but wait for a view or renderer after them. @module */
import type { DrawAction } from "../draw/draw_action.ts";
import type { DrawState } from "../draw/state.ts";
import type { Step } from "./action.ts";
import type { SoNode } from "./node.ts";

export type Gathered<Node extends SoNode = SoNode> = {
  step: Step & { node: Node };
  state: DrawState;
};

/** Leaves the present node, with the state as it is, for whoever follows. */
export function waitForLater(action: DrawAction): Gathered {
  const entry = { step: action.step, state: action.state };
  action.state = { ...action.state, gathered: [...action.state.gathered ?? [], entry] };
  return entry;
}

/** The waiting nodes of a class, in the order of the scene. */
export function waitingNodes<Node extends SoNode>(
  action: DrawAction,
  Class: abstract new () => Node,
): Gathered<Node>[] {
  return (action.state.gathered ?? []).filter((entry): entry is Gathered<Node> =>
    entry.step.node instanceof Class
  );
}

/** Runs `draw` at a waiting node, in the state that it saw. */
export function drawGathered(
  action: DrawAction,
  { step, state }: Gathered,
  changes: Partial<DrawState>,
  draw: () => void,
): void {
  const outer = action.state;
  action.state = { ...state, ...changes };
  action.standingAt(step, draw);
  action.state = outer;
}
