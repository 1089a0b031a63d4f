/** Starts the Manifold library, at once and only when it is needed. @module */
// Importing a part of the package is what makes Deno download it.
import about from "manifold-3d/package.json" with { type: "json" };
import { InvalidObjectError } from "../../network/errors.ts";

/** A solid in the library's memory. */
export interface Manifold {
  warp(move: (position: number[]) => void): Manifold;
  add(other: Manifold): Manifold;
  subtract(other: Manifold): Manifold;
  intersect(other: Manifold): Manifold;
  getMesh(): { vertProperties: Float32Array; triVerts: Uint32Array; faceID: Uint32Array };
  delete(): void;
}

/** The part of the library that is used here. */
export interface ManifoldLibrary {
  Mesh: new (arrays: object) => object;
  Manifold: {
    new (mesh: object): Manifold;
    union(solids: Manifold[]): Manifold;
    hull(points: Iterable<number[]>): Manifold;
    reserveIDs(count: number): number;
  };
  setup(): void;
}

let compiled: { code: WebAssembly.Module; start: (settings: object) => void } | undefined;

/**
 * Each job gets an instance of its own. Its memory goes with it, so nothing leaks, and an interrupt
 * leaves nothing behind for the next job.
 */
export function withManifold<Result>(job: (library: ManifoldLibrary) => Result): Result {
  const { code, start } = compiled ??= compile();
  // With its own `instantiateWasm`, Emscripten starts at once and fills the settings record.
  const settings: object = {
    printErr: () => {},
    instantiateWasm: (imports: WebAssembly.Imports, ready: (instance: object) => unknown) =>
      ready(new WebAssembly.Instance(code, imports)),
  };
  start(settings);
  const library = settings as ManifoldLibrary;
  library.setup();
  try {
    return job(library);
  } catch (error) {
    // An exception of C++ arrives as its address.
    if (typeof error !== "number" && !(error instanceof WebAssembly.RuntimeError)) throw error;
    throw new InvalidObjectError(
      `${about.name} gave up, most likely at its limit of 4 GiB. Use fewer triangles`,
    );
  }
}

/** Imported, the script would see `process`, take Deno for Node, and await a module of Node's. */
function compile(): NonNullable<typeof compiled> {
  const script = Deno.readTextFileSync(new URL(import.meta.resolve("manifold-3d/manifold.js")))
    .replaceAll("import.meta.url", '"file:///"').replace("export default", "return");
  const binary = Deno.readFileSync(new URL(import.meta.resolve("manifold-3d/manifold.wasm")));
  return {
    code: new WebAssembly.Module(binary),
    start: new Function("process", "window", "importScripts", script)(),
  };
}
