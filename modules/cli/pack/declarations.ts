/** The package's types, without whatever is marked as internal. @module */
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { slashed } from "../../report/provenance/paths.ts";
import { CHECKOUT } from "./files.ts";

const RELATIVE_ADDRESS = /(from |import\()"(\.[^"]*)\.ts"/g;
const SIDE_EFFECT_IMPORT = /^import "[^"]*";\n/gm;
const EMPTY_CLASS = /^(export declare (?:abstract )?class \w+ \{\n)\}/gm;
const TOP_LEVEL_TAG = /^((?:\/\*| )\*.*)@internal/gm;

export const COMPILER_OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  lib: ["lib.esnext.d.ts", "lib.webworker.d.ts"],
  types: [],
};

const EMIT_OPTIONS: ts.CompilerOptions = {
  allowImportingTsExtensions: true,
  declaration: true,
  emitDeclarationOnly: true,
  stripInternal: true,
  noCheck: true,
  newLine: ts.NewLineKind.LineFeed,
};

/**
 * The `.d.ts` files that those of mod.ts lead to, by their paths from the root. Deno's own tools
 * do not infer types, which the fields of the built-in modules need.
 */
export function declarations(): Map<string, string> {
  const options = { ...COMPILER_OPTIONS, ...EMIT_OPTIONS };
  const host = ts.createCompilerHost(options);
  // Only members go. A whole declaration that went would leave others without a type they name.
  host.readFile = (path) => ts.sys.readFile(path)?.replace(TOP_LEVEL_TAG, "$1");
  const program = ts.createProgram([join(CHECKOUT, "mod.ts")], options, host);
  const files = new Map<string, string>(), sources = new Set([join(CHECKOUT, "mod.ts")]);
  for (const source of sources) {
    const text = declarationOf(program, source).replace(SIDE_EFFECT_IMPORT, "")
      // A class that has lost all its members would be the type of any object.
      .replace(EMPTY_CLASS, "$1    #private;\n}");
    const linked = text.replace(RELATIVE_ADDRESS, (_, start: string, address: string) => {
      sources.add(join(dirname(source), `${address}.ts`));
      return `${start}"${address}.js"`;
    });
    files.set(slashed(relative(CHECKOUT, source)).replace(/\.ts$/, ".d.ts"), linked);
  }
  return files;
}

function declarationOf(program: ts.Program, source: string): string {
  let declaration = "";
  const { diagnostics } = program.emit(program.getSourceFile(source), (_, text) => {
    declaration = text;
  });
  if (diagnostics.length === 0) return declaration;
  throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(COMPILER_OPTIONS)));
}
