/** Module types and fields are strings to TypeScript. Their docs come from the declarations. @module */
import { closest, distance } from "fastest-levenshtein";
import "../../scripting/context.ts";
import { allDefinitions, findDefinition } from "../../network/definition.ts";
import type { ModuleDefinition } from "../../network/definition.ts";
import type { FieldSpecs } from "../../network/field_spec.ts";
import { fieldHelp } from "../../network/help.ts";
import type { Diagnostic } from "./false_alarms.ts";

const MODULE_TYPE = /(?<=^[^/]*\b(?:add|create|run)Module\(["'])\w+(?=["'])/g;
const WARNING = 2;

/** Markdown for those among the names offered at one place that are module types, or fields. */
export function declaredHelp(names: string[]): Map<string, string> {
  const types = names.flatMap((name) => findDefinition(name) ?? []);
  if (types.length > names.length / 2) {
    return new Map(types.map(({ type, summary = "" }) => [type, summary]));
  }
  const owners = allDefinitions().map(fieldsOf)
    .map((fields) => ({ fields, known: names.filter((name) => Object.hasOwn(fields, name)) }))
    .filter(({ known }) => known.length > names.length / 2);
  const most = Math.max(...owners.map(({ known }) => known.length));
  const best = owners.filter(({ known }) => known.length === most);
  return new Map(names.flatMap((name) => {
    // Where several modules have these fields, only what they agree on is certain.
    const texts = new Set(best.map(({ fields }) => fields[name] && fieldHelp(fields[name])));
    const [text] = texts;
    return texts.size === 1 && text ? [[name, text]] : [];
  }));
}

function fieldsOf({ declaration }: ModuleDefinition): FieldSpecs {
  return { ...declaration.inputs, ...declaration.parameters, ...declaration.outputs };
}

/** Warnings that TypeScript cannot give, since any name may be that of a user's own module. */
export function misspeltTypes(document: string): Diagnostic[] {
  const types = allDefinitions().map(({ type }) => type);
  return document.split("\n").flatMap((text, line) =>
    [...text.matchAll(MODULE_TYPE)].flatMap(({ 0: name, index }) => {
      const meant = closest(name, types), typos = distance(name, meant);
      const isDefined = new RegExp(`type: *["']${name}["']`).test(document);
      if (typos === 0 || typos > Math.min(2, name.length / 4) || isDefined) return [];
      const [start, end] = [index, index + name.length].map((character) => ({ line, character }));
      const message = `No built-in module is called "${name}". Did you mean "${meant}"?`;
      return { range: { start, end }, message, severity: WARNING };
    })
  );
}
