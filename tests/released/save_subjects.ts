/** Run in a checkout of a new release, with a new folder beside this file as the argument. */
import { join } from "node:path";
import { save, saveNetwork } from "fieldbook";
import { FILES, network } from "./subjects.ts";

const [folder] = Deno.args;
for (const { name, object, options } of FILES) save(object, join(folder, name), options);
saveNetwork(network(), join(folder, "network.mlab"));
