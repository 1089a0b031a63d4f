import {
  declaredFields,
  type FieldContainer,
  type FieldSections,
} from "../../network/field_container.ts";

/** The values of the fields in one section of a declaration, without triggers and connectors. */
export type SectionValues<Sections, Section extends string> = Sections extends
  Record<Section, infer Specs> ? {
    -readonly [
      Name in keyof Specs as Specs[Name] extends { initial: undefined } ? never
        : Exclude<Name, "children" | "self">
    ]: Specs[Name] extends { initial: infer Value } ? Value : never;
  }
  : unknown;

/**
 * A node's fields as properties: `cube.width = 3` means `cube.field("width").value = 3`. Each class
 * gets them from an interface of its own name, which the reference leaves out.
 */
export type FieldProperties<Sections> =
  & SectionValues<Sections, "inputs">
  & SectionValues<Sections, "parameters">
  & Readonly<SectionValues<Sections, "outputs">>;

/**
 * The same for the classes that were released without properties. Their types stood in for each
 * other, as in a list of cubes that gets a sphere, and required members would end that.
 */
export type OptionalProperties<Sections> = Partial<FieldProperties<Sections>>;

const prepared = new WeakSet<object>();

/** Gives a class its accessors when it is first used. A method wins over a field of its name. */
export function defineFieldProperties(Class: { prototype: object; sections: FieldSections }): void {
  if (prepared.has(Class)) return;
  for (const [current, { type, deprecated = [] }] of declaredFields(Class.sections)) {
    if (type.kind === "trigger" || type.kind === "objects" || current === "self") continue;
    for (const name of [current, ...deprecated].filter((name) => !(name in Class.prototype))) {
      Object.defineProperty(Class.prototype, name, {
        configurable: true,
        get(this: FieldContainer): unknown {
          return this.field(name).value;
        },
        set(this: FieldContainer, value: unknown): void {
          this.field(name).value = value;
        },
      });
    }
  }
  prepared.add(Class);
}
