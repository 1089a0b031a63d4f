/** `deno lsp`, made to understand notebooks and to stay off the network. @module */
import { fileURLToPath } from "node:url";
import type { Unchecked } from "../../network/field_spec.ts";
import { makeStandIn } from "../imports.ts";
import { cellsAsModule } from "./cells_as_module.ts";
import { declaredHelp, misspeltTypes } from "./declared_help.ts";
import { type Diagnostic, isFalseAlarm } from "./false_alarms.ts";
import { libraryTypes } from "./library_types.ts";
import { encodeMessage, type Message, readMessages } from "./messages.ts";
import { shortened, withoutClassMembers } from "./readable.ts";
import { type Completion, fittedToString } from "./string_completions.ts";

const SETTINGS = {
  enable: true,
  lint: false,
  documentPreloadLimit: 0,
  // An import that completion adds would land in another cell.
  suggest: { autoImports: false, imports: { autoDiscover: false } },
};

/** Deno goes by the end of a file's name. */
const NOTEBOOK = /\.ipynb$/, AS_MODULE = ".ipynb.ts";

const WHOLE_DOCUMENTS = 1;

export class NotebookServer {
  /** Resolves when Deno has ended. */
  readonly ended: Promise<void>;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #replies = new Map<unknown, (reply: Message) => void>();
  readonly #documents = new Map<string, string>();
  #nextId = 0;
  #initialized?: Promise<Unchecked>;

  constructor(readonly onNotification: (message: Message) => void) {
    const proxy = refusingProxy();
    const child = new Deno.Command(Deno.execPath(), {
      args: ["lsp"],
      env: proxy.env,
      stdin: "piped",
      stdout: "piped",
      stderr: "null",
    }).spawn();
    this.#input = child.stdin.getWriter();
    this.ended = this.#read(child.stdout).then(() => child.status).then(proxy.close);
  }

  /** Deno ends with its input. */
  async close(): Promise<void> {
    await this.#input.close().catch(() => {});
    await this.ended;
  }

  /** The result of a request, or `null` if it has failed. */
  async request(method: string, params: Unchecked): Promise<Unchecked> {
    // Each browser tab starts with it, but all share the server.
    if (method === "initialize") return await (this.#initialized ??= this.#initialize(params));
    const result = await this.#ask(method, params);
    if (result === null) return null;
    if (method === "textDocument/completion") {
      return { isIncomplete: false, items: this.#completions(result.items ?? result, params) };
    }
    if (!/hover|signatureHelp|resolve/.test(method)) return result;
    const shorten = (_: string, part: unknown): unknown =>
      typeof part === "string" ? shortened(part) : part;
    return JSON.parse(JSON.stringify(result), shorten);
  }

  /** Only documents concern Deno: its settings are fixed, and it outlives each client. */
  notify(method: string, params: Unchecked): void {
    if (!/^textDocument\/did(Open|Change|Close)$/.test(method)) return;
    const { uri, version } = params.textDocument;
    if (method.endsWith("Close")) {
      if (this.#documents.delete(uri)) this.#send({ method, params });
      return;
    }
    const source: string = params.textDocument.text ?? params.contentChanges.at(-1).text;
    const text = NOTEBOOK.test(uri) ? cellsAsModule(source) : source;
    const isOpen = this.#documents.has(uri);
    this.#documents.set(uri, source);
    this.#send(
      isOpen
        ? {
          method: "textDocument/didChange",
          params: { textDocument: { uri, version }, contentChanges: [{ text }] },
        }
        : {
          method: "textDocument/didOpen",
          params: { textDocument: { uri, version, text, languageId: "typescript" } },
        },
    );
  }

  #completions(items: Completion[], { textDocument, position }: Unchecked): Completion[] {
    const line = this.#documents.get(textDocument.uri)?.split("\n")[position.line] ?? "";
    const before = line.slice(0, position.character);
    if (/\.[\w$#]*$/.test(before)) return items;
    const helped = withDeclaredHelp(withoutClassMembers(items));
    return fittedToString(helped, before, line.slice(position.character));
  }

  async #initialize({ rootUri, capabilities }: Unchecked): Promise<Unchecked> {
    const result = await this.#ask("initialize", {
      processId: Deno.pid,
      rootUri,
      capabilities: { textDocument: { ...capabilities?.textDocument, diagnostic: undefined } },
      // Deno would miss a deno.json above the folder, and write to the lock file of one inside.
      initializationOptions: {
        ...SETTINGS,
        config: makeStandIn(fileURLToPath(rootUri), libraryTypes()).config,
      },
    });
    this.#send({ method: "initialized", params: {} });
    const textDocumentSync = { openClose: true, change: WHOLE_DOCUMENTS };
    return { ...result, capabilities: { ...result?.capabilities, textDocumentSync } };
  }

  #ask(method: string, params: unknown): Promise<Unchecked> {
    const id = this.#nextId++;
    this.#send({ id, method, params });
    return new Promise((resolve) => this.#replies.set(id, ({ result }) => resolve(result ?? null)));
  }

  #send(message: Message): void {
    const renamed = withAddresses(message, (address) => address.replace(NOTEBOOK, AS_MODULE));
    // A server that has ended shows in `ended`.
    this.#input.write(encodeMessage(renamed)).catch(() => {});
  }

  async #read(output: ReadableStream<Uint8Array>): Promise<void> {
    for await (const raw of readMessages(output)) {
      const message = withAddresses(raw, (address) => address.replace(/\.ipynb\.ts$/, ".ipynb"));
      const { id, method, params } = message;
      if (method === undefined) {
        this.#replies.get(id)?.(message);
        this.#replies.delete(id);
      } else if (id !== undefined) this.#send({ id, result: null });
      else if (method === "textDocument/publishDiagnostics") this.#publish(params);
    }
    for (const reply of this.#replies.values()) reply({});
  }

  #publish(params: { uri: string; diagnostics: Diagnostic[] }): void {
    const document = this.#documents.get(params.uri);
    if (document === undefined) return;
    const diagnostics = NOTEBOOK.test(params.uri)
      ? params.diagnostics.filter((found) => !isFalseAlarm(found, document))
      : params.diagnostics;
    const isMarked = ({ range }: Diagnostic): boolean =>
      diagnostics.some((found) => found.range.start.line === range.start.line);
    diagnostics.push(...misspeltTypes(document).filter((found) => !isMarked(found)));
    this.onNotification({
      method: "textDocument/publishDiagnostics",
      params: { ...params, diagnostics },
    });
  }
}

/** Addresses stand as values, and in an edit as keys. */
function withAddresses(message: Message, rename: (address: string) => string): Message {
  return JSON.parse(
    JSON.stringify(message).replace(/(?<=[^\\]")file:[^"\\]*(?=")/g, (address) => rename(address)),
  );
}

function withDeclaredHelp(items: Completion[]): Completion[] {
  const names = items.map(({ label }) => label.replace(/\?$/, ""));
  const help = declaredHelp(names);
  return items.map((item, i) => {
    const value = help.get(names[i]);
    // Without `data`, Deno has nothing to put in the place of these docs.
    return value ? { ...item, data: undefined, documentation: { kind: "markdown", value } } : item;
  });
}

/**
 * Deno would look for an upgrade, and ask registries to complete an import. So its way to the web
 * is a socket that hangs up.
 */
function refusingProxy(): { env: Record<string, string>; close(): void } {
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  (async () => {
    for await (const connection of listener) connection.close();
  })();
  const address = `http://127.0.0.1:${listener.addr.port}`;
  const env = { http_proxy: address, https_proxy: address, all_proxy: address, no_proxy: "" };
  const capitals = Object.entries(env).map(([name, value]) => [name.toUpperCase(), value]);
  return { env: { ...env, ...Object.fromEntries(capitals) }, close: () => listener.close() };
}
