/**
 * Parts of the library that are loaded at their first use, which may be a synchronous call.
 * `import defer` would not do: Deno compiles deferred files at once, and that is the slow step.
 */

interface Part {
  load(): Promise<unknown>;
  namespace?: unknown;
}

const parts: Part[] = [];

/**
 * Gives a function that returns a file's exports. `load` must read `() => import("./file.ts")`, and
 * the path is taken from that text. Deno finds it there too, and fetches the file's dependencies.
 */
export function onDemand<Namespace>(
  importer: ImportMeta,
  load: () => Promise<Namespace>,
): () => Namespace {
  const part: Part = { load };
  parts.push(part);
  return () => (part.namespace ??= loadNow(importer, load)) as Namespace;
}

function loadNow(importer: ImportMeta, load: () => unknown): unknown {
  const [, address] = /import\("(.+)"\)/.exec(String(load))!;
  const path = process.getBuiltinModule("node:url").fileURLToPath(importer.resolve(address));
  const { createRequire, Module } = process.getBuiltinModule("node:module");
  const file = new Module(path);
  // `require` itself follows links, and would load our classes a second time under their real path.
  createRequire(path).extensions[".mjs"]!(file, path);
  return file.exports;
}

/** Whether a URL is sure to come back from a path as it was. Modules are told apart by their URL. */
export function survivesAsPath(url: string): boolean {
  return /^file:\/\/(\/([\w.:+@-]|%20|%[89A-F][\dA-F])+)+$/.test(url);
}

/** Loads all parts now if they cannot be loaded later. Parts add parts of their own to the list. */
export async function prepareParts(): Promise<void> {
  if (survivesAsPath(import.meta.url) && !Deno.build.standalone) return;
  for (const part of parts) part.namespace = await part.load();
}
