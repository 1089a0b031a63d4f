import { type IndexLists, triangleLists } from "../../geometry/wem/index_lists.ts";
import { BinaryReader, type NumberSource, SIZE_OF, type Strided } from "../io/binary_reader.ts";
import { reportProgress } from "../../network/progress.ts";
import { RESTART } from "./cells.ts";
import { ListBuilder, noFaces } from "./list_builder.ts";
import { badIndex, GAP_REMEDY, isIndex, notFinite, surplusLeftOut } from "./mesh_checks.ts";
import type { ReadContext } from "./mesh_file.ts";
import type { PlyElement, PlyProperty } from "./ply_header.ts";

/** Where the numbers of a property go: to every `step`th place of `values`. */
export interface Target {
  readonly values: Float64Array;
  readonly step: number;
  readonly mustBeFinite?: boolean;
}

/** What to keep of an element. All else is read past. */
export interface ElementPlan {
  readonly targets: ReadonlyMap<PlyProperty, Target>;
  readonly context: ReadContext;
  /** The list property that holds node indices. */
  readonly indices?: { readonly property: PlyProperty; readonly nodeCount: number };
}

/** Fills the targets, and gives the lists of node indices. */
export function readElement(
  source: NumberSource,
  element: PlyElement,
  plan: ElementPlan,
): IndexLists {
  if (element.count === 0 || element.properties.length === 0) return noFaces();
  return (source instanceof BinaryReader && readByColumn(source, element, plan)) ||
    readByRecord(source, element, plan);
}

function readByRecord(source: NumberSource, element: PlyElement, plan: ElementPlan): IndexLists {
  const { properties, count } = element, lists = new ListBuilder();
  const targets = properties.map((property) => plan.targets.get(property));
  const nodeCount = plan.indices?.nodeCount ?? 0, isStrip = element.name === "tristrips";
  let longRows = 0;
  for (let record = 0; record < count; record++) {
    const start = source.at;
    for (let k = 0; k < properties.length; k++) {
      const { type, lengthType } = properties[k], target = targets[k];
      const value = source.number(lengthType ?? type);
      if (target) {
        if (target.mustBeFinite && !Number.isFinite(value)) {
          source.fail(notFinite(record, value) + GAP_REMEDY);
        }
        target.values[record * target.step] = value;
      }
      if (!lengthType) continue;
      if (value >>> 0 !== value) source.fail(`A list cannot have the length ${value}`);
      const keep = properties[k] === plan.indices?.property;
      for (let i = 0; i < value; i++) {
        const node = source.number(type);
        if (!keep) continue;
        if (isIndex(node, nodeCount)) lists.push(node);
        else if (isStrip && node === -1) lists.push(RESTART);
        else source.fail(badIndex(record, node, nodeCount));
      }
      if (keep) lists.endList();
    }
    if (source.skipSurplus(start)) longRows++;
    if (source instanceof BinaryReader && record % 2 ** 16 === 0) {
      reportProgress(source.at, source.bytes.length);
    }
  }
  if (longRows > 0) plan.context.note(surplusLeftOut(longRows));
  return lists.finish();
}

/**
 * The quick way, for binary records that all have the size of the first. Gives up on polygons and on
 * anything unusual or wrong, which reading by record then handles or locates.
 */
function readByColumn(
  reader: BinaryReader,
  element: PlyElement,
  plan: ElementPlan,
): IndexLists | null {
  const layout = fixedLayout(reader, element);
  if (!layout) return null;
  let lists = noFaces();
  for (const { property, length, column } of layout) {
    const target = plan.targets.get(property);
    if (target) {
      reader.gather(column, target.values, target.step);
      if (target.mustBeFinite && !allFinite(target)) return null;
    } else if (property === plan.indices?.property) {
      const triples = length === 3 && column.type.endsWith("int32") &&
        reader.gatherTriples(column, plan.indices.nodeCount);
      if (!triples) return null;
      lists = triangleLists(triples);
    }
  }
  reader.skip(element.count * layout[0].column.stride);
  return lists;
}

function fixedLayout(
  reader: BinaryReader,
  { properties, count }: PlyElement,
): { property: PlyProperty; length: number; column: Strided }[] | null {
  let end = reader.at;
  const fields = [];
  for (const property of properties) {
    const { type, lengthType } = property, start = end;
    const offset = start + (lengthType ? SIZE_OF[lengthType] : 0);
    if (offset > reader.bytes.length) return null;
    const length = lengthType ? reader.numberAt(lengthType, start) : 1;
    if (length >>> 0 !== length) return null;
    fields.push({ property, start, offset, length });
    end = offset + length * SIZE_OF[type];
  }
  const stride = end - reader.at;
  if (count * stride > reader.remaining) return null;
  for (const { property: { lengthType }, start, length } of fields) {
    if (!lengthType) continue;
    for (let i = 1; i < count; i++) {
      if (reader.numberAt(lengthType, start + i * stride) !== length) return null;
    }
  }
  return fields.map(({ property, length, offset }) => (
    { property, length, column: { type: property.type, offset, stride, count } }
  ));
}

function allFinite({ values, step }: Target): boolean {
  for (let i = 0; i < values.length; i += step) if (!Number.isFinite(values[i])) return false;
  return true;
}
