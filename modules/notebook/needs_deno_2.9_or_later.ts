/**
 * Deno 2.7 and older stop at `import defer` before any code can speak, and name the file. mod.ts
 * imports this one first, so that its name gives the reason.
 *
 * @module
 */
import defer * as version from "./deno_version.ts"; // Fieldbook needs Deno 2.9 or later.

// An import that nothing uses would be dropped.
void version;
