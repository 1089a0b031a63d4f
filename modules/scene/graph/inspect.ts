/** The method through which `console.log` and a cell's result ask an object for its text. */
export const INSPECT: unique symbol = Symbol.for("Deno.customInspect");

/** The name of an object's class, and then what its getters would tell. */
export function printed(object: object, members: Record<string, unknown>): string {
  return `${object.constructor.name} ${Deno.inspect(members, { colors: false })}`;
}
