import { lab } from "./lab.ts";

const [, folder, ...jupyterArgs] = Deno.args;
Deno.exit(await lab(folder, jupyterArgs));
