/** Reads the public names from the types that the package carries. */
import ts from "typescript";
import { COMPILER_OPTIONS, declarations } from "../../modules/cli/pack/declarations.ts";

const ROOT = "/package/";
const printer = ts.createPrinter({ removeComments: true });
const libraries = new Map<string, ts.SourceFile | undefined>();

export interface Exports {
  /** The declaration files, by their paths. */
  files: Map<string, string>;
  /** One line for each export, and one for each member of a class or interface. */
  lines: string[];
  /** What the compiler finds wrong with the types. */
  errors: string;
  /** Types that a public signature mentions, and that a script could not import. */
  unexported: string[];
}

/** A program of the package's types, and of any other `files` beside them. */
export function programOf(files: Map<string, string>, entry: string) {
  const host = ts.createCompilerHost(COMPILER_OPTIONS),
    { readFile, fileExists, getSourceFile } = host;
  const own = (path: string) => path.startsWith(ROOT) && files.get(path.slice(ROOT.length));
  host.readFile = (path) => own(path) || readFile(path);
  host.fileExists = (path) => Boolean(own(path)) || fileExists(path);
  host.directoryExists = () => true;
  host.getSourceFile = (path, target) => {
    if (own(path)) return getSourceFile(path, target);
    if (!libraries.has(path)) libraries.set(path, getSourceFile(path, target));
    return libraries.get(path);
  };
  const program = ts.createProgram([ROOT + entry], COMPILER_OPTIONS, host);
  return { program, host, sourceOf: (file: string) => program.getSourceFile(ROOT + file)! };
}

export function readExports(files = declarations()): Exports {
  const { program, host, sourceOf } = programOf(files, "mod.d.ts");
  const checker = program.getTypeChecker();
  const names = checker.getExportsOfModule(checker.getSymbolAtLocation(sourceOf("mod.d.ts"))!);
  const exported = new Set(names.map((name) => targetOf(name, checker)));
  const mentioned = [...exported].flatMap((symbol) => symbol.declarations!)
    .flatMap((declaration) => typesIn(declaration, checker));
  const errors = [...files.keys()].flatMap((f) => program.getSemanticDiagnostics(sourceOf(f)));
  return {
    files,
    lines: names.flatMap((name) => linesOf(name, checker)),
    errors: ts.formatDiagnostics(errors, host),
    unexported: [...new Set(mentioned).difference(exported)].map(({ name }) => name),
  };
}

function targetOf(symbol: ts.Symbol, checker: ts.TypeChecker): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The library's own classes, interfaces and type aliases that are named below `node`. */
function typesIn(node: ts.Node, checker: ts.TypeChecker): ts.Symbol[] {
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  if (!symbol) return node.getChildren().flatMap((child) => typesIn(child, checker));
  const target = targetOf(symbol, checker);
  const kinds = ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias;
  const isOwn = target.declarations?.[0].getSourceFile().fileName.startsWith(ROOT);
  return target.flags & kinds && isOwn ? [target] : [];
}

function linesOf(symbol: ts.Symbol, checker: ts.TypeChecker): string[] {
  const { name } = symbol;
  const typeOnly = symbol.declarations!.some(ts.isTypeOnlyImportOrExportDeclaration);
  return targetOf(symbol, checker).declarations!.flatMap((node) => {
    const isClass = ts.isClassDeclaration(node);
    if (!isClass && !ts.isInterfaceDeclaration(node)) {
      return ts.isTypeAliasDeclaration(node) ? aliasLines(name, node) : [`${name} | ${text(node)}`];
    }
    const header = node.getSourceFile().text.slice(node.getStart(), node.members.pos - 1);
    return [
      `${name} | ${tidy(header)}`,
      ...isClass && !typeOnly ? [`${name} | exists at run time`] : [],
      ...[...node.members].map((member) => text(member))
        .filter((member) => !/^(#|private )/.test(member)).map((member) => `${name} | ${member}`),
    ];
  });
}

/** Each choice of a union has a line, so that a further choice counts as an addition. */
function aliasLines(name: string, node: ts.TypeAliasDeclaration): string[] {
  if (!ts.isUnionTypeNode(node.type) || node.typeParameters) return [`${name} | ${text(node)}`];
  return node.type.types.map((choice) => `${name} | type ${name} may be ${text(choice)}`);
}

function text(node: ts.Node): string {
  return tidy(printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()));
}

function tidy(code: string): string {
  return code.replace(/\s+/g, " ").trim().replace(
    /^export (declare )?|import\("[^"]*"\)\.|;$/g,
    "",
  );
}
