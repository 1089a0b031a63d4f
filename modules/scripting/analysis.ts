/** What a script or notebook takes from `fieldbook run`, and what it gives back. @module */
import { describe } from "../math/checks.ts";
import { messageOf } from "../network/errors.ts";
import { boolType, numberType, stringType } from "../network/field_types.ts";
import { type JsonValue, toJsonValue } from "./json_value.ts";

type Argument = string | number | boolean;

interface Analysis {
  /** The path of the file that the command runs; absent in a plain script or kernel. */
  source?: string;
  /** The texts of `--set`, by field. */
  overrides: Map<string, string>;
  /** The texts of `--arg`, by name. */
  given: Map<string, string>;
  /** The arguments that were asked for, with the values that they got. */
  arguments: Map<string, Argument>;
  results: Map<string, JsonValue>;
  /** What is wrong with the command line. */
  mistakes: Set<string>;
}

export const analysis: Analysis = {
  overrides: new Map(),
  given: new Map(),
  arguments: new Map(),
  results: new Map(),
  mistakes: new Set(),
};

const TYPES = new Map<string, { parse(text: string): Argument }>([
  ["string", stringType],
  ["number", numberType("Double")],
  ["boolean", boolType],
]);

/** The text of `fieldbook run --arg name=value`. Without a `fallback`, it has to be given. */
export function getArgument(name: string, fallback?: string): string;
/** The number of `fieldbook run --arg name=value`, or else `fallback`. */
export function getArgument(name: string, fallback: number): number;
/** The switch of `fieldbook run --arg name=true`, or else `fallback`. */
export function getArgument(name: string, fallback: boolean): boolean;
export function getArgument(name: string, fallback?: Argument): Argument {
  checkName(name, "An argument");
  const type = TYPES.get(fallback === undefined ? "string" : typeof fallback);
  if (!type) {
    throw new TypeError(
      `A fallback must be a string, number or boolean, got ${describe(fallback)}`,
    );
  }
  const text = analysis.given.get(name);
  const value = text === undefined ? fallback : blaming(`--arg ${name}`, () => type.parse(text));
  if (value === undefined) {
    throw mistake(`The argument "${name}" is missing: give fieldbook run --arg ${name}=VALUE`);
  }
  analysis.arguments.set(name, value);
  return value;
}

/**
 * Names a result for the files that `fieldbook run` writes: a number, string, boolean or `null`,
 * lists and plain records of them, or a `Table`. It is copied now, and replaces an earlier one of
 * that name. A report shows a list of records as a table.
 */
export function setResult(name: string, value: unknown): void {
  checkName(name, "A result");
  analysis.results.set(name, toJsonValue(value, name));
}

/** Runs `action`, whose failure is the fault of that option of the command line. */
export function blaming<Result>(option: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw mistake(`${option}: ${messageOf(error)}`);
  }
}

/** It is noted, so that it ends the command even if the script catches it. */
function mistake(message: string): RangeError {
  analysis.mistakes.add(message);
  return new RangeError(message);
}

function checkName(name: unknown, what: string): void {
  if (typeof name === "string" && name !== "") return;
  throw new TypeError(`${what} needs a name, got ${describe(name)}`);
}
