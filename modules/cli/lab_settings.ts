/** How `lab` sets JupyterLab's own settings. A user can still change them in its editor. @module */
import { join } from "node:path";
import { writeFileAtomically } from "../formats/io/mod.ts";

const DEFAULTS = {
  // It would ask whether to fetch news, and look for updates.
  "@jupyterlab/apputils-extension:notification": { fetchNews: "false", checkForUpdates: false },
  "@jupyterlab/completer-extension:manager": {
    showDocumentationPanel: true,
    // The first answer waits for the library's types to be read.
    providerTimeout: 20_000,
  },
};

/** It outranks the language server's completer, whose list then goes unfiltered or stays hidden. */
const PAGE = { disabledExtensions: { "@jupyterlab/debugger-extension:completions": true } };

export function writeLabSettings(configFolder: string): void {
  const files = { "default_setting_overrides.json": DEFAULTS, "page_config.json": PAGE };
  for (const [name, settings] of Object.entries(files)) {
    writeFileAtomically(join(configFolder, "labconfig", name), JSON.stringify(settings, null, 2));
  }
}
