import { describe } from "../../math/checks.ts";
import { scaling } from "../../math/matrix.ts";
import { FormatError } from "../io/format_error.ts";
import { Growing } from "../io/growing.ts";
import { parseNumber } from "../io/numbers.ts";
import { declaredSpace } from "../io/space.ts";
import { headOf } from "../io/text.ts";
import { TextScanner } from "../io/text_scanner.ts";
import { lengthUnit } from "../io/units.ts";
import { linesLeftOut } from "./cells.ts";
import { ListBuilder } from "./list_builder.ts";
import { checkLimit, coordinateOnLine } from "./mesh_checks.ts";
import { givenColors, likelyFull } from "./mesh_colors.ts";
import type { MeshFile, ReadContext } from "./mesh_file.ts";
import { patchesOfGroups } from "./obj_groups.ts";
import { placedBy } from "./patches.ts";

const MINUS = 45, SLASH = 47, ZERO = 48;

/** Statements that say nothing about the shape of polygons. */
export const OBJ_OTHER_STATEMENTS = (
  "vt vp vc s p mg mtllib usemtl maplib usemap bevel c_interp d_interp lod shadow_obj trace_obj " +
  "ctech stech cstype deg bmat step curv2 parm trim hole scrv sp end con"
).split(" ");

export function readOBJ(bytes: Uint8Array, context: ReadContext): MeshFile {
  const text = new TextScanner(bytes, { comments: "#", continuations: true });
  text.hasMore();
  const space = declaredSpace(text.header()), unit = declaredUnit(headOf(bytes));
  const patches = new ObjReader(text, context).read(), matrix = scaling([unit, unit, unit]);
  return { space, patches: unit === 1 ? patches : patches.map((patch) => placedBy(patch, matrix)) };
}

/** The millimetres in one unit, by the comment that Mimics and 3-matic write. */
function declaredUnit(head: string): number {
  // A no-break space is one or two bytes, by the encoding.
  const spaced = head.replace(/(?:[ \t]|\xc2?\xa0)+/g, " ");
  const match = /^[ \t]*#.{0,100}\b1 unit ?= ?([\d.,e+-]+) ?(\w+)/im.exec(spaced);
  if (!match) return 1;
  const unit = lengthUnit(match[2])?.(parseNumber(match[1].replace(",", ".")) ?? NaN) ?? NaN;
  if (unit > 0 && unit < Infinity) return unit;
  throw new FormatError(`The unit of ${describe(`${match[1]} ${match[2]}`)} is no known length`);
}

class ObjReader {
  readonly #text: TextScanner;
  readonly #context: ReadContext;
  readonly #positions = new Growing(Float64Array);
  readonly #channels = new Growing(Float64Array);
  readonly #normals = new Growing(Float64Array);
  readonly #faces = new ListBuilder();
  /** For each corner, the number of its normal counted from 1, or 0. */
  readonly #cornerNormals = new Growing(Uint32Array);
  readonly #groupOfFace = new Growing(Uint32Array);
  readonly #groups = new Map<string, { index: number; label: string }>();
  #place = { objects: 0, object: "", group: "" };
  #currentGroup = -1;
  #oddColors = 0;
  /** A face may name a node that comes later, so the highest is checked at the end. */
  #highest = { node: 0, at: 0 };

  constructor(text: TextScanner, context: ReadContext) {
    this.#text = text;
    this.#context = context;
  }

  read(): MeshFile["patches"] {
    this.#readStatements();
    const positions = this.#positions.finish(), faces = this.#faces.finish();
    if (this.#highest.node > positions.length / 3) {
      this.#text.at = this.#highest.at;
      this.#failOnNode(this.#highest.node);
    }
    const whole = {
      positions,
      faces,
      colors: this.#allChannels(),
      normals: this.#nodeNormals(faces.items),
    };
    const labels = Array.from(this.#groups.values(), ({ label }) => label);
    const full = whole.colors && likelyFull(whole.colors);
    return patchesOfGroups(whole, this.#groupOfFace.finish(), labels)
      .map((patch) => ({ ...patch, colors: patch.colors && givenColors(patch.colors, full) }));
  }

  #readStatements(): void {
    const text = this.#text;
    let lines = 0, unknown: { word: string; count: number } | undefined;
    while (text.hasMore()) {
      if (text.accept("v")) this.#readNode();
      else if (text.accept("f") || text.accept("fo")) this.#readFace();
      else if (text.accept("vn")) this.#readNormal();
      else if (text.accept("o")) {
        this.#enter({ objects: this.#place.objects + 1, object: text.restOfLine(), group: "" });
      } else if (text.accept("g")) this.#enter({ ...this.#place, group: text.restOfLine() });
      else {
        const word = text.word().toLowerCase();
        if (word === "l" || word === "curv") lines++;
        else if (word === "surf") text.fail("Free-form surfaces are not read. Export polygons");
        else if (!OBJ_OTHER_STATEMENTS.includes(word)) {
          this.#checkHarmless(word);
          (unknown ??= { word, count: 0 }).count++;
        }
        while (text.hasMoreOnLine()) text.skipWord();
      }
    }
    if (lines > 0) this.#context.note(linesLeftOut(lines));
    if (this.#oddColors > 0) {
      this.#context.note(`Colours that are no numbers, taken as white: ${this.#oddColors}`);
    }
    if (!unknown) return;
    if (this.#positions.length === 0) text.fail(`Unknown statement ${describe(unknown.word)}`);
    this.#context.note(
      `Unknown statements such as ${describe(unknown.word)}, passed over: ${unknown.count}`,
    );
  }

  /** A line of numbers may be a damaged vertex, without which all later ones would be miscounted. */
  #checkHarmless(word: string): void {
    const text = this.#text, words = [word, ...text.restOfLine().split(/\s+/)];
    const numbers = words.filter((each) => /^[vf]?[-+.]?\d[-+\d.,e/]*$/i.test(each)).length;
    // "call" includes another file.
    if (numbers > 1 || word === "call" || /^[-+.]?\d|\p{Cc}/u.test(word)) {
      text.fail(`Unknown statement ${describe(word)}`);
    }
  }

  #enter(place: { objects: number; object: string; group: string }): void {
    this.#place = place;
    this.#currentGroup = -1;
  }

  #readNode(): void {
    const text = this.#text;
    for (let k = 0; k < 3; k++) this.#positions.push(coordinateOnLine(text, this.#context));
    if (!text.hasMoreOnLine()) return;
    const more = [];
    while (more.length < 4 && text.hasMoreOnLine()) more.push(text.number());
    text.endRecord();
    if (more.length === 1) return; // The weight, which only free-form surfaces use.
    if (more.length === 2) text.fail("A vertex has 3, 4, 6 or 7 numbers, got 5");
    if (!more.every(Number.isFinite)) return void this.#oddColors++;
    this.#padChannels(this.#positions.length / 3 - 1);
    for (let k = 0; k < 4; k++) this.#channels.push(more[k] ?? NaN);
  }

  #readNormal(): void {
    const text = this.#text;
    for (let k = 0; k < 3; k++) {
      if (!text.hasMoreOnLine()) text.fail("A normal needs 3 numbers");
      this.#normals.push(text.number());
    }
    text.endRecord();
  }

  #readFace(): void {
    const text = this.#text;
    let corners = 0;
    for (; text.hasMoreOnLine(); corners++) {
      const start = text.at, written = this.#integer();
      if (text.at === start) text.unexpected("a vertex number", text.word());
      const node = written < 0 ? this.#positions.length / 3 + written + 1 : written;
      if (node < 1) this.#failOnNode(written);
      if (node > this.#highest.node) this.#highest = { node, at: start };
      this.#faces.push(node - 1);
      this.#afterSlash(); // The texture coordinate.
      const normal = this.#afterSlash();
      this.#cornerNormals.push(normal < 0 ? this.#normals.length / 3 + normal + 1 : normal);
      if (text.bytes[text.at] === MINUS) text.unexpected("a space", text.word());
    }
    if (corners < 3) text.fail(`A face needs at least 3 vertices, got ${corners}`);
    this.#faces.endList();
    if (this.#currentGroup < 0) this.#currentGroup = this.#groupIndex();
    this.#groupOfFace.push(this.#currentGroup);
  }

  #groupIndex(): number {
    const { objects, object, group } = this.#place, key = `${objects} ${group}`;
    if (!this.#groups.has(key)) {
      checkLimit(this.#groups.size + 1, "patches", this.#text.location);
      this.#groups.set(key, { index: this.#groups.size, label: group || object });
    }
    return this.#groups.get(key)!.index;
  }

  #afterSlash(): number {
    if (this.#text.bytes[this.#text.at] !== SLASH) return 0;
    this.#text.at++;
    return this.#integer();
  }

  /** Digits with an optional minus; 0 if there are none. */
  #integer(): number {
    const text = this.#text, { bytes } = text;
    const sign = bytes[text.at] === MINUS ? -1 : 1;
    let value = 0, at = sign < 0 ? text.at + 1 : text.at;
    while (bytes[at] >= ZERO && bytes[at] <= ZERO + 9) value = 10 * value + bytes[at++] - ZERO;
    text.at = at;
    return sign * value;
  }

  #failOnNode(written: number): never {
    const count = this.#positions.length / 3;
    this.#text.fail(`A face names vertex ${written}, but there are ${count}, numbered from 1`);
  }

  #padChannels(nodeCount: number): void {
    while (this.#channels.length < 4 * nodeCount) this.#channels.push(NaN);
  }

  #allChannels(): Float64Array | undefined {
    if (this.#channels.length === 0) return undefined;
    this.#padChannels(this.#positions.length / 3);
    return this.#channels.finish();
  }

  /** OBJ has a normal for each corner. They are kept only if all corners of each node agree. */
  #nodeNormals(nodeOfCorner: Uint32Array): Float64Array | undefined {
    const listed = this.#normals.finish(), numbers = this.#cornerNormals.finish();
    if (listed.length === 0) return undefined;
    if (numbers.length === 0) return listed.length === this.#positions.length ? listed : undefined;
    const normals = new Float64Array(this.#positions.length), seen = new Uint8Array(normals.length);
    for (let corner = 0; corner < numbers.length; corner++) {
      for (let k = 0; k < 3; k++) {
        const value = listed[3 * (numbers[corner] - 1) + k], at = 3 * nodeOfCorner[corner] + k;
        if (value === undefined || (seen[at] && normals[at] !== value)) return undefined;
        normals[at] = value;
        seen[at] = 1;
      }
    }
    return normals;
  }
}
