import { parseArgs } from "node:util";
import { unknownName } from "../network/suggest.ts";
import { CommandError } from "./process.ts";

/** A flag takes no value, a value may be given once, and pairs are repeated `name=value`. */
type Kind = "flag" | "value" | "pairs";

interface Values {
  flag: boolean;
  value: string | undefined;
  pairs: [string, string][];
}

type Options<Kinds extends Record<string, Kind>> = { [Name in keyof Kinds]: Values[Kinds[Name]] };

export function parseOptions<const Kinds extends Record<string, Kind>>(
  args: string[],
  kinds: Kinds,
): { files: string[]; options: Options<Kinds> } {
  const names = Object.keys(kinds);
  const options = Object.fromEntries(
    names.map((name) => [name, { type: kinds[name] === "flag" ? "boolean" : "string" } as const]),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const given = tokens.filter((token) => token.kind === "option");
  for (const { name, rawName, value, inlineValue } of given) {
    if (!names.includes(name)) {
      throw new CommandError(unknownName("option", rawName, names.map((n) => `--${n}`)).message);
    }
    const lacksValue = !value || (!inlineValue && value.startsWith("--"));
    if (kinds[name] === "flag" ? value !== undefined : lacksValue) {
      throw new CommandError(`${rawName} ${kinds[name] === "flag" ? "takes no" : "needs a"} value`);
    }
  }
  const values = names.map((name) => {
    const texts = given.filter((token) => token.name === name).map(({ value }) => value ?? "");
    return [name, valueOf(`--${name}`, kinds[name], texts)];
  });
  return { files: positionals, options: Object.fromEntries(values) };
}

/** Takes the folder out of `lab`'s arguments. What follows an option such as `--port` is its value. */
export function splitLabArguments(args: string[]): { folder: string; jupyterArgs: string[] } {
  const takesValue = (arg = ""): boolean => /^-[^=]+$/.test(arg) && arg !== "--no-browser";
  const at = args.findIndex((arg, i) => !arg.startsWith("-") && !takesValue(args[i - 1]));
  return { folder: args[at] ?? ".", jupyterArgs: args.filter((_, i) => i !== at) };
}

function valueOf(option: string, kind: Kind, texts: string[]): Values[Kind] {
  if (kind === "flag") return texts.length > 0;
  if (kind === "value") {
    if (texts.length > 1) throw new CommandError(`${option} is given twice`);
    return texts[0];
  }
  const pairs = new Map<string, string>();
  for (const text of texts) {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (!name) throw new CommandError(`${option} needs name=value, got "${text}"`);
    if (pairs.has(name)) throw new CommandError(`${option} ${name} is given twice`);
    pairs.set(name, value);
  }
  return [...pairs];
}
