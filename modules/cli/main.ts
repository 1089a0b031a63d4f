/** The `fieldbook` command. @module */
import { FormatError } from "../formats/io/format_error.ts";
import { unknownName } from "../network/suggest.ts";
import { oldDenoNote } from "../notebook/deno_version.ts";
import { FULL_HELP, HELP } from "./help.ts";
import { VERSION } from "./installation.ts";
import { parseOptions, splitLabArguments } from "./options.ts";
import { CommandError, EXIT } from "./process.ts";

/** Each loads its code when it is called, which keeps the others quick to start. */
const COMMANDS: Record<keyof typeof HELP, (args: string[]) => Promise<number>> = {
  async run(args) {
    const kinds = {
      set: "pairs",
      arg: "pairs",
      html: "value",
      json: "value",
      csv: "pairs",
    } as const;
    const { files, options } = parseOptions(args, kinds);
    if (files.length !== 1) {
      throw new CommandError(`run takes one file, got ${files.join(", ") || "none"}`);
    }
    return await (await import("./run/run.ts")).run(files[0], options);
  },
  async view(args) {
    const { files, options } = parseOptions(args, { "no-open": "flag" });
    if (files.length === 0) throw new CommandError("view needs a file");
    return await (await import("./view/view.ts")).view(files, { open: !options["no-open"] });
  },
  async lab(args) {
    const { folder, jupyterArgs } = splitLabArguments(args);
    return await (await import("./lab.ts")).lab(folder, jupyterArgs);
  },
};

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined) {
    console.error(FULL_HELP);
    return EXIT.usage;
  }
  if (["--help", "-h", "help"].includes(name)) return print(FULL_HELP);
  if (["--version", "-V"].includes(name)) return print(`fieldbook ${VERSION}`);
  if (!Object.hasOwn(COMMANDS, name)) {
    const valid = name.startsWith("-") ? ["--help", "--version"] : Object.keys(COMMANDS);
    throw new CommandError(unknownName("command", name, valid).message);
  }
  const command = name as keyof typeof COMMANDS;
  if (args.includes("--help") || args.includes("-h")) return print(HELP[command]);
  const oldDeno = oldDenoNote();
  if (oldDeno) console.error("fieldbook: %s", oldDeno);
  return await COMMANDS[command](args);
}

function print(text: string): number {
  console.log(text);
  return EXIT.ok;
}

try {
  Deno.exit(await main(Deno.args));
} catch (error) {
  // A Deno that cannot read the library has been told so already.
  if (error instanceof SyntaxError && oldDenoNote()) Deno.exit(EXIT.setUp);
  if (!(error instanceof CommandError || error instanceof FormatError)) throw error;
  console.error("fieldbook: %s", error.message);
  Deno.exit(error instanceof CommandError ? error.exitCode : EXIT.failed);
}
