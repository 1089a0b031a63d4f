import type { ModuleDefinition } from "./definition.ts";
import type { FieldSpec, FieldSpecs } from "./field_spec.ts";

/** The reference page of a module type. */
export class Help {
  readonly #definition: ModuleDefinition;

  /**
   * Scripts use `module.help()`.
   * @internal
   */
  constructor(definition: ModuleDefinition) {
    this.#definition = definition;
  }

  /** The page in Markdown. */
  toString(): string {
    const { type, summary, keywords, details, example, declaration } = this.#definition;
    const parts = [
      `# ${type}`,
      summary,
      keywords?.length && `Found by: ${keywords.join(", ")}.`,
      details && dedent(details),
      fieldTable("Inputs", declaration.inputs, false),
      fieldTable("Parameters", declaration.parameters, true),
      fieldTable("Outputs", declaration.outputs, false),
      example && `## Example\n\n\`\`\`ts\n${dedent(example)}\n\`\`\``,
    ];
    return parts.filter(Boolean).join("\n\n") + "\n";
  }
}

/** One field in a line of Markdown: its type, its default and what it means. */
export function fieldHelp(spec: FieldSpec): string {
  const { type, initial } = spec;
  const shown = type.objectClass ? "" : code(type.format(initial));
  const kind = type.objectClass?.name ?? type.name;
  return `${kind}${shown && `, at first ${shown}`}. ${meaning(spec)}`.trim();
}

function fieldTable(title: string, specs: FieldSpecs, withDefaults: boolean): string {
  const rows = Object.entries(specs).map(([name, spec]) => [
    code(name),
    spec.type.objectClass?.name ?? spec.type.name,
    ...withDefaults ? [code(spec.type.format(spec.initial))] : [],
    meaning(spec),
  ]);
  if (rows.length === 0) return "";
  const header = ["Field", "Type", ...withDefaults ? ["Default"] : [], "Meaning"];
  const lines = [header, header.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`);
  return `## ${title}\n\n${lines.join("\n")}`;
}

function meaning(spec: FieldSpec): string {
  const { doc, type, min, max, deprecated, deprecatedItems, noEffect, needs, optional } = spec;
  const oldItems = Object.entries(deprecatedItems ?? {})
    .map(([old, item]) => `${code(old)} for ${code(item)}`);
  return [
    doc,
    noEffect && `No effect: ${noEffect.replace(/\.?$/, ".")}`,
    needs && `Used if ${code(needs[0])} is ${needs.slice(1).map(settingText).join(" or ")}.`,
    optional && "Optional.",
    type.items && `Items: ${type.items.map(code).join(", ")}.`,
    limits(min, max),
    deprecated?.length && `Also named ${deprecated.map(code).join(", ")}.`,
    oldItems.length && `Also takes ${oldItems.join(", ")}.`,
  ].filter(Boolean).join(" ").replace(/\s+/g, " ");
}

function settingText(value: boolean | string): string {
  return typeof value === "string" ? code(value) : value ? "on" : "off";
}

function limits(min?: number, max?: number): string {
  if (min !== undefined) return max !== undefined ? `From ${min} to ${max}.` : `At least ${min}.`;
  return max !== undefined ? `At most ${max}.` : "";
}

function code(text: string): string {
  return text === "" ? "" : `\`${text}\``;
}

/** Removes the indentation that a template literal has from its place in the source. */
function dedent(text: string): string {
  const lines = text.trimEnd().split("\n");
  const indents = lines.slice(1).filter((line) => line.trim()).map((line) => line.search(/\S/));
  const common = lines[0].trim() && indents.includes(0) ? 0 : Math.min(...indents);
  return lines.map((line, i) => i === 0 ? line : line.slice(common)).join("\n").trim();
}
