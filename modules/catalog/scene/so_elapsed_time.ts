import { defineModule } from "../../network/definition.ts";
import { field, type Unchecked } from "../../network/field_spec.ts";
import type { Module } from "../../network/module.ts";
import { Stopwatch } from "./stopwatch.ts";

export const SoElapsedTime = defineModule({
  type: "SoElapsedTime",
  summary: "A clock, for animations.",
  keywords: ["animate", "timer", "seconds", "spin", "movie"],
  details:
    `It starts when \`timeOut\` is first read, and ticks 30 times a second for as long as a live view or a listener follows it. It never keeps a script from ending. Whatever depends on it differs from run to run, so switch it off for a figure.`,
  example: `import { ctx, show } from "fieldbook";

const clock = ctx.addModule("SoElapsedTime", "Clock", { speed: 0.5 });
const turn = ctx.addModule("SoRotationXYZ", "Turn", { axis: "Z", angle: clock.field("timeOut") });
await show(turn, ctx.addModule("SoCone"));
clock.field("on").value = false;`,
  state: () => new Stopwatch(),
  parameters: {
    speed: field.float(1, { doc: "How much `timeOut` grows in a second." }),
    on: field.bool(true, { doc: "Whether the clock runs. It goes on from where it stopped." }),
    pause: field.bool(false, { doc: "Holds `timeOut` while the clock runs on, so it then jumps." }),
    reset: field.trigger({ doc: "Sets the clock to 0." }),
  },
  outputs: { timeOut: field.double(0, { doc: "The time on the clock.", volatile: true }) },
  compute({ speed, on, pause }, module) {
    module.state.set(on ? speed : 0, pause);
    return { timeOut: module.state.read(() => module.invalidate()) };
  },
  on: {
    speed: adjust,
    on: adjust,
    pause: adjust,
    reset(module) {
      module.state.reset();
      module.invalidate();
    },
  },
});

/** The time so far must be counted at the old speed, even if nobody reads it now. */
function adjust(module: Module<Unchecked, Stopwatch>): void {
  const [speed, on, pause] = ["speed", "on", "pause"].map((name): Unchecked =>
    module.field(name).value
  );
  module.state.set(on ? speed : 0, pause);
}
