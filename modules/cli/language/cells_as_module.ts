/**
 * JupyterLab joins a notebook's cells into one document, with two empty lines between them. This
 * makes that mean to TypeScript what the cells mean to the kernel. It writes only on those empty
 * lines and at the end, so every position stays.
 *
 * @module
 */

export const BETWEEN_CELLS = "\n\n\n";

/** Empty lines inside a cell are followed by an indent or a closing bracket, or do no harm. */
const CELL_START = /\n\n\n(?=[^\s)\]}.,:?&|]| \S)/;
const DECLARATION =
  /(?:^|; *)(?:export )?(?:async |abstract )?(?:const|let|var|function\*?|class|enum|type|interface) +(?:([\p{ID_Continue}$]+)|([{[][^=;]*[}\]]))/gmu;
/** The `b` of `const a = 1, b = 2`. */
const FURTHER_DECLARATION = /^(?:const|let|var) .*(?:\n +.*)*/gm;
const IMPORT = /^import\b([^;"'`(]*)(["'].*?["'])(\s*with\s*\{[^}]*\})?/gm;
const NAME = /[\p{ID_Continue}$]+/gu;

export function cellsAsModule(document: string): string {
  const cells = document.split(CELL_START);
  let inScope = new Set<string>(), blocks = 0, text = "";
  for (const [i, cell] of cells.entries()) {
    const declared = declaredNames(cell);
    // A name that is declared again hides the earlier one, as it would in a block.
    const opens = declared.some((name) => inScope.has(name));
    if (opens) [inScope, blocks] = [new Set(), blocks + 1];
    for (const name of [...declared, ...blocks === 0 ? importedNames(cell) : []]) inScope.add(name);
    if (i > 0) text += `\n${isObject(cells[i - 1]) && i > 1 ? ")" : ""};\n${opens ? "{" : ""}`;
    if (i > 0) text += `${isObject(cell) ? "(" : ""}\n`;
    text += cell;
  }
  // TypeScript understands an import in a block, but only loads those outside.
  const loads = Array.from(
    document.matchAll(IMPORT),
    ([, , from, rest]) => `import ${from}${rest ?? ""};`,
  );
  const closing = (cells.length > 1 && isObject(cells.at(-1)!) ? ")" : "") + "}".repeat(blocks);
  return `${text}\n${closing};${blocks > 0 ? loads.join("").replace(/\s+/g, " ") : ""}export {};`;
}

/** The names that a cell declares at its top level. It may give too many, which does no harm. */
export function declaredNames(cell: string): string[] {
  const first = [...cell.matchAll(DECLARATION)].flatMap(([, name, pattern]) =>
    name ?? pattern.match(NAME) ?? []
  );
  const further = (cell.match(FURTHER_DECLARATION) ?? [])
    .flatMap((statement) => statement.match(/(?<=,\s+)[\p{ID_Continue}$]+(?=(: .*)? = )/gu) ?? []);
  return [...first, ...further];
}

function importedNames(cell: string): string[] {
  return [...cell.matchAll(IMPORT)].flatMap(([, clause]) => clause.match(NAME) ?? []);
}

function isObject(cell: string): boolean {
  return /^\{\s*(\.\.\.|[\w$"']+\s*[:,}])[^]*(?<=\})\s*$/.test(cell);
}
