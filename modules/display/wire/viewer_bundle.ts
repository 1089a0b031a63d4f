/** The scripts that run in the browser, each as one minified, self-contained function call. */
import { onInterrupt } from "../../network/interrupts.ts";
import { PREBUILT_SCRIPTS } from "./prebuilt_scripts.ts";

const scripts = new Map<string, Promise<string>>();
// A build that was cut short never ends.
onInterrupt(() => scripts.clear());

/**
 * The script for `modules/viewer/entries/<entry>.ts`, or for the module at a file URL. A package
 * carries its scripts; a checkout builds them on first use.
 */
export function viewerScript(entry: string | URL): Promise<string> {
  const name = String(entry);
  if (Object.hasOwn(PREBUILT_SCRIPTS, name)) return PREBUILT_SCRIPTS[name]();
  let script = scripts.get(name);
  if (!script) {
    script = import("./build_script.ts").then(({ buildScript }) => buildScript(name));
    scripts.set(name, script);
    script.catch(() => scripts.delete(name));
  }
  return script;
}
