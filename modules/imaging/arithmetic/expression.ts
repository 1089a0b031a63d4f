/** Reads a formula into a tree. No part of it is ever run as code. @module */
import { InvalidParameterError } from "../../network/errors.ts";
import { closestName } from "../../network/suggest.ts";

const MOST_CHARACTERS = 10_000;
const MOST_NESTING = 100;

/** What the kernel can do, in the order of its `Op`. */
// deno-fmt-ignore
export const OPERATIONS = [
  "constant", "input",
  "+", "-", "*", "/", "min", "max", "<", "<=", "==", "!=", "and", "or", "if",
  "negate", "not", "abs", "sqrt", "floor", "ceil", "round", "isnan",
  "%", "pow", "&", "|", "^", "atan2", "sgn", "exp", "log", "log2", "log10",
  "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh",
] as const;

export type Operation = typeof OPERATIONS[number];

/** `value` is a constant's, or the index of an input. */
export interface Expression {
  readonly operation: Operation;
  readonly operands: readonly Expression[];
  readonly value?: number;
}

/** What the names of a formula stand for. */
export type Names = Readonly<Record<string, Expression>>;

export function constant(value: number): Expression {
  return { operation: "constant", operands: [], value };
}

export function input(index: number): Expression {
  return { operation: "input", operands: [], value: index };
}

export function apply(operation: Operation, ...operands: Expression[]): Expression {
  return { operation, operands };
}

/** Every node once, operands before their users. A long sum is too deep a tree for recursion. */
export function nodesOf(root: Expression): Expression[] {
  const order: Expression[] = [], waiting = [root];
  for (let node; (node = waiting.pop());) {
    order.push(node);
    waiting.push(...node.operands);
  }
  return [...new Set(order.reverse())];
}

/** The indices of the inputs that an expression reads. */
export function inputsOf(root: Expression): number[] {
  return [
    ...new Set(nodesOf(root).flatMap((node) => node.operation === "input" ? node.value! : [])),
  ];
}

/** The input whose voxels an expression only chooses or zeroes, if there is exactly one. */
export function chosenInput(root: Expression): number | undefined {
  const choices = (node: Expression): Expression[] =>
    node.operation === "if" ? node.operands.slice(1).flatMap(choices) : [node];
  const [first, ...others] = choices(root).filter(({ operation, value }) =>
    operation !== "constant" || value !== 0
  );
  const isFirst = ({ operation, value }: Expression): boolean =>
    operation === "input" && value === first.value;
  return first && [first, ...others].every(isFirst) ? first.value : undefined;
}

type Builder = (...operands: Expression[]) => Expression;

/** From the loosest to the tightest, as in C. The word `not` binds loosely, as in Python. */
const LEVELS: readonly (readonly string[])[] = [
  ["||", "or"],
  ["&&", "and"],
  ["|"],
  ["^"],
  ["&"],
  ["==", "!=", "<", "<=", ">", ">="],
  ["+", "-"],
  ["*", "/", "%"],
];
const NOT_LEVEL = 2, COMPARISON_LEVEL = 5;

const SPELLINGS: Record<string, Builder> = {
  "||": (a, b) => apply("or", a, b),
  "&&": (a, b) => apply("and", a, b),
  ">": (a, b) => apply("<", b, a),
  ">=": (a, b) => apply("<=", b, a),
};

const OF_ONE = ("abs sqrt floor ceil round isnan sgn exp log log2 log10 " +
  "sin cos tan asin acos atan sinh cosh tanh").split(" ");

/** How many arguments each function takes. */
const FUNCTIONS = new Map<string, number>([
  ...OF_ONE.map((name) => [name, 1] as const),
  ...["min", "max", "pow", "atan2", "diff"].map((name) => [name, 2] as const),
  ...["clamp", "if"].map((name) => [name, 3] as const),
]);

const COMPOUNDS: Record<string, Builder> = {
  diff: (a, b) => apply("abs", apply("-", a, b)),
  clamp: (a, min, max) => apply("min", apply("max", a, min), max),
};

const CONSTANTS: Names = { pi: constant(Math.PI), nan: constant(NaN), inf: constant(Infinity) };

const TOKEN = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|[A-Za-z_]\w*|\*\*|&&|\|\||[<>=!]=|\S/gu;

export function parseFormula(text: string, names: Names): Expression {
  if (text.length > MOST_CHARACTERS) {
    throw new InvalidParameterError(`A formula may have ${MOST_CHARACTERS} characters at most`);
  }
  if (text.trim() === "") throw new InvalidParameterError("The formula is empty. Try a + 1");
  return new Parser(text, { ...CONSTANTS, ...names }).whole();
}

class Parser {
  readonly #tokens: RegExpExecArray[];
  #at = 0;
  #depth = 0;

  constructor(text: string, private readonly names: Names) {
    // Text that is pasted from a paper has a minus sign of its own.
    this.#tokens = [...text.replaceAll("\u2212", "-").matchAll(TOKEN)];
  }

  whole(): Expression {
    const expression = this.#choice();
    if (this.#next === "=") this.#fail("To compare, write ==");
    if (this.#next !== undefined) this.#fail("Expected an operator");
    return expression;
  }

  get #next(): string | undefined {
    return this.#tokens[this.#at]?.[0];
  }

  #take(token: string): boolean {
    if (this.#next !== token) return false;
    this.#at++;
    return true;
  }

  #expect(token: string): void {
    if (!this.#take(token)) this.#fail(`Expected "${token}"`);
  }

  #fail(problem: string): never {
    const token = this.#tokens[this.#at];
    const place = token ? `"${token[0].slice(0, 40)}", character ${token.index + 1}` : "its end";
    throw new InvalidParameterError(`The formula cannot be read at ${place}: ${problem}`);
  }

  #nested(read: () => Expression): Expression {
    if (++this.#depth > MOST_NESTING) this.#fail(`It is nested more than ${MOST_NESTING} deep`);
    const expression = read();
    this.#depth--;
    return expression;
  }

  #choice(): Expression {
    return this.#nested(() => {
      const condition = this.#binary(0);
      if (!this.#take("?")) return condition;
      const ifTrue = this.#choice();
      this.#expect(":");
      return apply("if", condition, ifTrue, this.#choice());
    });
  }

  #binary(level: number): Expression {
    if (level === LEVELS.length) return this.#unary();
    if (level === NOT_LEVEL && this.#take("not")) {
      return apply("not", this.#nested(() => this.#binary(level)));
    }
    let left = this.#binary(level + 1);
    for (let count = 0, sign; LEVELS[level].includes(sign = this.#next ?? ""); count++) {
      if (level === COMPARISON_LEVEL && count > 0) {
        this.#fail("Comparisons do not chain. Write 0 < a and a < 5");
      }
      this.#at++;
      const right = this.#binary(level + 1);
      left = SPELLINGS[sign]?.(left, right) ?? apply(sign as Operation, left, right);
    }
    return left;
  }

  #unary(): Expression {
    const operand = (): Expression => this.#nested(() => this.#unary());
    if (this.#take("+")) return operand();
    if (this.#take("!")) return apply("not", operand());
    if (this.#take("-")) {
      const negated = operand();
      return negated.operation === "constant"
        ? constant(-negated.value!)
        : apply("negate", negated);
    }
    const base = this.#primary();
    return this.#take("**") ? apply("pow", base, operand()) : base;
  }

  #primary(): Expression {
    if (this.#take("(")) {
      const inner = this.#choice();
      this.#expect(")");
      return inner;
    }
    const word = this.#next ?? "";
    if (FUNCTIONS.has(word)) return this.#call(word);
    const isNumber = /^\.?\d/.test(word);
    if (!isNumber && !Object.hasOwn(this.names, word)) {
      if (!/^\w/.test(word)) this.#fail('Expected a number, a name or "("');
      const closest = closestName(word, [...FUNCTIONS.keys(), ...Object.keys(this.names)]);
      this.#fail(`Unknown name${closest ? `. Did you mean "${closest}"?` : ""}`);
    }
    this.#at++;
    return isNumber ? constant(Number(word)) : this.names[word];
  }

  #call(name: string): Expression {
    this.#at++;
    this.#expect("(");
    const operands = [this.#choice()], count = FUNCTIONS.get(name)!;
    while (this.#take(",")) operands.push(this.#choice());
    if (operands.length !== count) this.#fail(`${name} takes ${count}, not ${operands.length}`);
    this.#expect(")");
    return COMPOUNDS[name]?.(...operands) ?? apply(name as Operation, ...operands);
  }
}
