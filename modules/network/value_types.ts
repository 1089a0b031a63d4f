/** What the short forms take and give, worked out from a module's declaration. @module */
import type { Field } from "./field.ts";
import type { Accepted, FieldSpec, FieldSpecs, Unchecked } from "./field_spec.ts";

/** The names of the fields that have a role: `output`, `status`, or `undefined` for the rest. */
export type NamesOfRole<Specs, Role> = {
  [Name in keyof Specs]:
    ("role" extends keyof Specs[Name] ? NonNullable<Specs[Name]["role" & keyof Specs[Name]]>
      : undefined) extends Role ? Name
      : never;
}[keyof Specs];

/** What any of the outputs may hold. */
export type OutputValue<Specs> = [NamesOfRole<Specs, "output">] extends [never] ? Unchecked
  : Specs[NamesOfRole<Specs, "output">]["initial" & keyof Specs[NamesOfRole<Specs, "output">]];

/** Marks a module by what its outputs hold, so that a wrong source is caught while typing. */
export interface Offering<Value> {
  /** Never set: it only carries the types. */
  offers?(value: Value): void;
}

/** A module that has an output for `Value`s, or a field that could hold one. */
export type SourceOf<Value> =
  | { readonly value: Value | null; connectedField(): unknown }
  | (Offering<NonNullable<Value>> & { type(): string });

/** What may be given for a field: its value, or a field or module to connect it from. */
export type GivenValue<Spec> = Spec extends FieldSpec<infer Value, infer Input, Unchecked>
  ? 0 extends 1 & Value ? Unchecked
  : [Value] extends [undefined] ? boolean | Field<Unchecked, Unchecked>
  : null extends Value ? Input | SourceOf<Value>
  : [Value] extends [(infer Item extends { getTypeId(): unknown })[]]
    ? SourceOf<Item> | readonly SourceOf<Item>[]
  : Accepted<Value, Input> | Field<Unchecked, Unchecked, "value"> | SourceOf<Value>
  : never;

/** The values that `addModule` and `runModule` take, by field name. */
export type ModuleValues<Specs extends FieldSpecs> = string extends keyof Specs
  ? Record<string, unknown>
  : { [Name in keyof Pick<Specs, NamesOfRole<Specs, undefined>>]?: GivenValue<Specs[Name]> };

/** What `runModule` returns: the results or, for a module that has none, the parameters. */
export type ModuleResults<Specs extends FieldSpecs> = string extends keyof Specs
  ? Record<string, Unchecked>
  : {
    [
      Name in keyof Pick<
        Specs,
        [NamesOfRole<Specs, "output">] extends [never] ? NamesOfRole<Specs, undefined>
          : NamesOfRole<Specs, "output">
      >
    ]: Specs[Name] extends FieldSpec<Unchecked, Unchecked, infer Result> ? Result : never;
  };
