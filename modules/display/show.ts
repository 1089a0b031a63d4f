import { onInterrupt } from "../network/interrupts.ts";
import defer * as drawing from "./draw.ts";
import { History } from "./history.ts";
import type { Drawn } from "./output.ts";
import defer * as pictures from "./picture.ts";
import { noteShownNetworks } from "./shown_networks.ts";
import { compose, isRecord, isShowable, type ShowOptions, type Thing } from "./things.ts";

export const history: History = new History();

/** The promises that `show` has returned. */
export const showings: WeakSet<object> = new WeakSet();

let queue: Promise<unknown> = Promise.resolve();

/** Fails each showing that is under way. */
const underWay = new Set<(error: Error) => void>();

onInterrupt(() => {
  queue = Promise.resolve();
  for (const fail of underWay) fail(new Error("The drawing was interrupted"));
  underWay.clear();
});

/** Resolves once all that was shown so far, awaited or not, is out. */
export function allShown(): Promise<unknown> {
  return queue;
}

type FrontEnd = (outputs: Drawn[]) => Promise<void>;

let frontEnd: FrontEnd | undefined;

/** Names who else gets what is shown, beside the history. */
export function setFrontEnd(send: FrontEnd): void {
  frontEnd = send;
}

/**
 * Shows things together: meshes, markers, clouds and nodes in one 3D view, and everything else
 * below or above it. Fields, modules and nodes are followed live; data objects are drawn as they
 * are now. In a script nothing appears until `saveReport`.
 */
export function show(...things: (Thing | ShowOptions)[]): Promise<void> {
  const drawn = drawArguments(things);
  drawn.catch(() => {});
  noteShownNetworks(things);
  const { promise: shown, resolve, reject } = Promise.withResolvers<void>();
  underWay.add(reject);
  queue.then(async () => {
    const outputs = await drawn;
    if (!underWay.has(reject)) return;
    for (const { output } of outputs) history.add(output);
    await frontEnd?.(outputs);
  }).then(resolve, reject).then(() => underWay.delete(reject));
  queue = shown.catch(() => {});
  // A promise of its own, so that a failure which nobody awaits is still reported.
  const result = shown.then();
  showings.add(result);
  return result;
}

export async function drawArguments(things: readonly unknown[]): Promise<Drawn[]> {
  const last = things.at(-1);
  const composition = isRecord(last) ? compose(things.slice(0, -1), last) : compose(things, {});
  return await drawing.draw(composition);
}

/** The still picture of a 3D view, a slice or a layout, as PNG bytes. It needs no GPU or browser. */
// deno-lint-ignore require-await
export async function renderPNG(things: Thing, options: ShowOptions = {}): Promise<Uint8Array> {
  if (isShowable(options) || Array.isArray(options)) {
    throw new TypeError(
      "The second argument of renderPNG is its options. Put several things in a list",
    );
  }
  return pictures.picturePNG(things, options, "renderPNG");
}
