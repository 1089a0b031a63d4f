/** Reads the lines of exports.txt back as declarations. */
import ts from "typescript";

const HEADER = /^(abstract )?(class|interface) /;
const parse = (code: string) =>
  ts.createSourceFile("a.ts", code, ts.ScriptTarget.Latest, true).statements[0];

export function split(line: string): [name: string, promise: string] {
  const at = line.indexOf(" | ");
  return [line.slice(0, at), line.slice(at + 3)];
}

/** The declaration in each line, but for "exists at run time". A member has its owner as parent. */
export function declarationsOf(lines: string[]): Map<string, ts.Node> {
  // A class that an interface of its name adds to still owns the members.
  const headers = new Map(lines.map(split).filter(([, text]) => HEADER.test(text)).reverse());
  return new Map(lines.flatMap((line): [string, ts.Node][] => {
    const [name, text] = split(line), header = headers.get(name);
    if (text === "exists at run time") return [];
    if (HEADER.test(text)) return [[line, parse(`${text} {}`)]];
    if (header) return [[line, (parse(`${header} { ${text} }`) as ts.ClassDeclaration).members[0]]];
    const code = /^(type|function) /.test(text) ? text : `const ${text}`;
    return [[line, parse(code.replace(/^(type \w+) may be/, "$1 ="))]];
  }));
}

/** The types that programs hand to the library, and those that they get from it. */
export function flowsOf(declarations: Map<string, ts.Node>) {
  const flows = { given: new Set<string>(), received: new Set<string>() };
  const byName = Map.groupBy(declarations, ([line]) => split(line)[0]);
  const visit = (node: ts.Node, given: boolean): void => {
    if (ts.isIdentifier(node)) {
      const isType = ts.isTypeReferenceNode(node.parent) ||
        ts.isExpressionWithTypeArguments(node.parent);
      return isType ? reach(node.text, given) : undefined;
    }
    const flips = ts.isParameter(node) && !ts.isIndexSignatureDeclaration(node.parent);
    node.forEachChild((child) => visit(child, given !== flips));
  };
  const reach = (name: string, given: boolean): void => {
    const seen = flows[given ? "given" : "received"];
    const nodes = byName.get(name)?.map(([, node]) => node) ?? [];
    // Only the library makes its classes' members.
    if (seen.has(name) || (given && nodes.some(ts.isClassDeclaration))) return;
    seen.add(name);
    for (const node of nodes) visit(node, given);
  };
  for (const [line, node] of declarations) {
    const isValue = ts.isClassDeclaration(node) || ts.isFunctionDeclaration(node) ||
      ts.isVariableStatement(node);
    if (isValue) reach(split(line)[0], false);
  }
  return flows;
}
