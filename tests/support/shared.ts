import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const SHARED = fileURLToPath(new URL("../../../shared/", import.meta.url));

/** A path below `../shared`, the reference material that lies beside some checkouts. */
export const sharedPath = (path: string) => SHARED + path;

/** A test that says it needs `../shared`, and is skipped where that is absent. */
export function testWithShared(name: string, fn: (t: Deno.TestContext) => void | Promise<void>) {
  Deno.test({ name: `${name} (needs ../shared)`, ignore: !existsSync(SHARED), fn });
}
