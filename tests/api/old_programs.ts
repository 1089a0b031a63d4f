/**
 * Judges changed exports. For each promised line that is gone, it writes a program that uses the
 * line as it was, and checks that against the present types.
 */
import ts from "typescript";
import { type Exports, programOf } from "./exports.ts";
import { declarationsOf, flowsOf, split } from "./promises.ts";

/** Conditional types can only be compared once they have arguments. Those that fit are used. */
const SAMPLES = [
  "number",
  '"WEMSmooth"',
  'Catalog["WEMSmooth"]["fields"]',
  'Catalog["WEMSmooth"]["fields"]["inWEM"]',
];

interface Use {
  code: string;
  /** The use counts only if this type-checks. */
  premise?: string;
}

interface Flow {
  given: boolean;
  received: boolean;
}

/** The promised lines that a program could have relied on, each with the compiler's complaint. */
export function brokenExports(promised: string[], exports: Exports): Map<string, string> {
  const current = new Set(exports.lines), declarations = declarationsOf(promised);
  const changedNames = new Set(
    [...new Set(promised).symmetricDifference(current)].map((line) => split(line)[0]),
  );
  const flows = flowsOf(declarations), uses: (Use & { line: string })[] = [];
  const broken = new Map<string, string>();
  for (const line of promised) {
    const [name] = split(line), node = declarations.get(line);
    if (!changedNames.has(name)) continue;
    const flow = { given: flows.given.has(name), received: flows.received.has(name) };
    if (node && ts.isInterfaceDeclaration(node) && flow.given) {
      const members = promised.filter((other) => split(other)[0] === name && other !== line);
      uses.push({ line, code: supplying(node, members.map((member) => split(member)[1])) });
    }
    if (current.has(line)) continue;
    if (!node) broken.set(line, "It can no longer be imported as a value");
    else uses.push(...usesOf(node, name, flow, line).map((use) => ({ line, ...use })));
  }
  if (uses.length === 0) return broken;

  const names = new Set(exports.lines.map((line) => split(line)[0]));
  const rows = uses.flatMap(({ premise = "", code }) => [`{ ${premise} }`, `{ ${code} }`]);
  const program = [...rows, `import { ${[...names]} } from "./mod.js";`].join("\n");
  const complaints = complaintsByRow(new Map([...exports.files, ["old.ts", program]]));
  uses.forEach(({ line }, i) => {
    const complaint = !complaints.has(2 * i) && complaints.get(2 * i + 1);
    if (complaint) broken.set(line, complaint);
  });
  return broken;
}

function complaintsByRow(files: Map<string, string>): Map<number, string> {
  const { program, sourceOf } = programOf(files, "old.ts"), source = sourceOf("old.ts");
  const found = [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
  ];
  return new Map(found.map(({ start, messageText }) => [
    source.getLineAndCharacterOfPosition(start!).line,
    ts.flattenDiagnosticMessageText(messageText, " ").slice(0, 300),
  ]));
}

function usesOf(node: ts.Node, name: string, flow: Flow, line: string): Use[] {
  if (ts.isTypeAliasDeclaration(node)) return aliasUses(node, flow, line.includes(" may be "));
  if (ts.isFunctionDeclaration(node)) return calls(node, name);
  if (ts.isVariableStatement(node)) {
    return [{
      code: `const value: ${node.declarationList.declarations[0].type!.getText()} = ${name};`,
    }];
  }
  if (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) {
    const bases = node.heritageClauses?.flatMap(({ types }) => types.map((t) => t.getText())) ?? [];
    return ["unknown", ...bases].map((base) => ({
      code: inFunction(node, `const base: ${base} = self;`),
    }));
  }
  return memberUses(node as ts.ClassElement, name, flow);
}

function aliasUses(node: ts.TypeAliasDeclaration, flow: Flow, isChoice: boolean): Use[] {
  const { name: { text: name }, typeParameters } = node;
  const old = `type Old${generics(typeParameters)} = ${node.type.getText()};`;
  const lists = typeParameters
    ? SAMPLES.map((sample) => `<${typeParameters.map(() => sample)}>`)
    : [""];
  return lists.map((list) => ({
    premise: typeParameters && `${old} let fits: Old${list};`,
    code: [
      `${old} let old!: Old${list}, now!: ${name}${list};`,
      flow.received && !isChoice ? "old = now;" : "",
      // What a generic alias gives is worked out by the library, and may become more exact.
      isChoice || (flow.given && !(typeParameters && flow.received)) ? "now = old;" : "",
    ].join(" "),
  }));
}

function memberUses(member: ts.ClassElement, owner: string, flow: Flow): Use[] {
  const parent = member.parent as ts.ClassDeclaration;
  if (ts.isConstructorDeclaration(member)) return calls(member, `new ${owner}`, parent);
  const flags = ts.getCombinedModifierFlags(member), key = member.name?.getText() ?? '["any name"]';
  const target = flags & ts.ModifierFlags.Static ? owner : "self";
  // Brackets also reach protected members.
  const access = key[0] === "[" ? target + key : `${target}["${key.replaceAll('"', "")}"]`;
  if (ts.isMethodDeclaration(member) || ts.isMethodSignature(member)) {
    return flow.received
      ? calls(member, `${access}!`, parent)
      : [{ code: inFunction(parent, `${access};`) }];
  }
  const { type, questionToken } =
    (ts.isSetAccessor(member) ? member.parameters[0] : member) as ts.PropertySignature;
  const value = `let value!: (${type?.getText() ?? "unknown"})${
    questionToken ? " | undefined" : ""
  };`;
  const reads = flow.received && !ts.isSetAccessor(member);
  const writes = ts.isClassDeclaration(parent) && !(flags & ts.ModifierFlags.Readonly) &&
    !ts.isGetAccessor(member);
  const body = `${value} ${reads ? "value = " : ""}${access}; ${
    writes ? `${access} = value;` : ""
  }`;
  return [{ code: inFunction(parent, body) }];
}

/** One call with only the arguments that were required, and one with all. */
function calls(node: ts.SignatureDeclaration, callee: string, owner?: ts.ClassDeclaration): Use[] {
  const parameters = node.parameters.filter(({ name }) => name.getText() !== "this");
  const declared = parameters.map(({ type }, i) => `let a${i}!: ${type!.getText()};`).join(" ");
  const required = parameters.filter((p) => !p.questionToken && !p.dotDotDotToken).length;
  const isGuard = node.type && ts.isTypePredicateNode(node.type);
  const result = !node.type || node.type.getText() === "void"
    ? "unknown"
    : isGuard
    ? "boolean"
    : node.type.getText().replace(/\bthis\b/g, "typeof self");
  return [...new Set([required, parameters.length])].map((count) => {
    const given = parameters.slice(0, count).map((p, i) => `${p.dotDotDotToken ? "..." : ""}a${i}`);
    const body = `${declared} const result: ${result} = ${callee}(${given});`;
    const inner = `function call${generics(node.typeParameters)}() { ${body} }`;
    return { code: owner ? inFunction(owner, inner) : inner };
  });
}

/** A program that builds the record from all the members that it used to have. */
function supplying(node: ts.InterfaceDeclaration, members: string[]): string {
  const bases = node.heritageClauses?.map((clause) => clause.getText()).join(" ") ?? "";
  return inFunction(
    node,
    `interface Old ${bases} { ${members.join("; ")} } let old!: Old; self = old;`,
  );
}

function inFunction(owner: ts.ClassDeclaration | ts.InterfaceDeclaration, body: string): string {
  const list = owner.typeParameters ? `<${owner.typeParameters.map(({ name }) => name.text)}>` : "";
  return `function use${generics(owner.typeParameters)}(self: ${
    owner.name!.text
  }${list}) { ${body} }`;
}

function generics(parameters?: readonly ts.TypeParameterDeclaration[]): string {
  return parameters ? `<${parameters.map((parameter) => parameter.getText())}>` : "";
}
