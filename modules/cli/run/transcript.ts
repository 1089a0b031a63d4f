/** What a script printed and showed, in order. @module */
import type { Output } from "../../display/output.ts";
import { history } from "../../display/show.ts";
import { droppedNote } from "../../report/report.ts";

export interface Printed {
  stream: "stdout" | "stderr";
  text: string;
}

export type Transcript = (Printed | { output: Output })[];

type ConsoleClass = new (print: (text: string, level: number) => void) => Console;

/** Starts to take down what the console prints. The function that it returns gives all so far. */
export function recordTranscript(): () => Transcript {
  const printed = new Map<number, Printed[]>();
  // Deno's own class, so that tables, groups and objects look as they always do.
  const Console: ConsoleClass = Reflect.get(Deno, Reflect.get(Deno, "internal")).Console;
  const { log, error } = console;
  globalThis.console = new Console((text, level) => {
    const stream = level > 1 ? "stderr" : "stdout";
    (stream === "stderr" ? error : log)("%s", text.replace(/\n$/, ""));
    if (!printed.has(history.count)) printed.set(history.count, []);
    const run = printed.get(history.count)!, last = run.at(-1);
    if (last?.stream === stream) last.text += text;
    else run.push({ stream, text });
  });
  return () => [
    ...[...printed].flatMap(([shown, run]) => shown <= history.dropped ? run : []),
    ...droppedNote().map((output) => ({ output })),
    ...history.outputs()
      .flatMap((output, i) => [{ output }, ...printed.get(history.dropped + i + 1) ?? []]),
  ];
}
