/** What Shift-Tab shows. It asks the kernel, which has a language server of its own for that. @module */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { findDefinition } from "../../network/definition.ts";
import { Help } from "../../network/help.ts";
import { onInterrupt } from "../../network/interrupts.ts";
import { BETWEEN_CELLS } from "./cells_as_module.ts";
import { NotebookServer } from "./notebook_server.ts";

/** A server holds hundreds of megabytes. */
const IDLE_MS = 300_000;

let server: NotebookServer | undefined;
let idle: ReturnType<typeof setTimeout> | undefined;
let version = 0;

onInterrupt(closeServer);

/** Markdown about the place in `code` that has `cursor` code points before it. */
export async function inspect(earlier: string[], code: string, cursor: number): Promise<string> {
  const before = [...code].slice(0, cursor).join("");
  const word = /[\w$]*$/.exec(before)![0] + /^[\w$]*/.exec(code.slice(before.length))![0];
  const definition = /["'][\w$]*$/.test(before) && findDefinition(word);
  if (definition) return String(new Help(definition));

  clearTimeout(idle);
  idle = setTimeout(closeServer, IDLE_MS);
  const asked = server ??= new NotebookServer(() => {});
  const capabilities = { textDocument: { hover: { contentFormat: ["markdown"] } } };
  await asked.request("initialize", { rootUri: pathToFileURL(Deno.cwd()).href, capabilities });
  const uri = pathToFileURL(join(Deno.cwd(), "cells.ipynb")).href;
  const others = earlier.filter((source) => source !== code);
  const text = [...others, code].join(BETWEEN_CELLS);
  asked.notify("textDocument/didOpen", { textDocument: { uri, version: ++version, text } });
  const lines = [...others, before].join(BETWEEN_CELLS).split("\n");
  const position = { line: lines.length - 1, character: lines.at(-1)!.length };
  const [completions, hover, call] = await Promise.all(
    ["completion", "hover", "signatureHelp"]
      .map((what) => asked.request(`textDocument/${what}`, { textDocument: { uri }, position })),
  );
  const items: { label: string; documentation?: { value: string } }[] = completions?.items ?? [];
  const field = items.find(({ label }) => label.replace("?", "") === word)?.documentation;
  if (field) return `\`${word}\`: ${field.value}`;
  if (word && hover?.contents.value) return hover.contents.value;
  const signature = call?.signatures[call.activeSignature ?? 0];
  if (!signature) return "";
  return `\`\`\`ts\n${signature.label}\n\`\`\`\n${signature.documentation?.value ?? ""}`;
}

function closeServer(): void {
  server?.close();
  server = undefined;
}
