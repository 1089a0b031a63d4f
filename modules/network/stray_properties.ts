/** Tells a script that assigns to a property which does not exist, or cannot be set. @module */
import { logLine } from "./log.ts";
import { closestName } from "./suggest.ts";

interface Subject {
  label: string;
  /** The fields that the script may have meant. */
  fieldNames?: string[];
}

/**
 * A stray property is still stored, since scripts may tag objects. Cells are no strict code, so a
 * sealed object would drop the assignment without a word. `Base` must extend no other class.
 */
export function noteStrayProperties<Instance extends object>(
  Base: { prototype: object },
  subjectOf: (instance: Instance) => Subject,
): void {
  const set = (target: object, name: string | symbol, value: unknown, self: Instance): boolean => {
    if (typeof name === "string" && self instanceof (Base as unknown as typeof Object)) {
      const { label, fieldNames = [] } = subjectOf(self);
      const field = closestName(name, fieldNames), member = closestName(name, membersOf(self));
      const advice = field
        ? ` Write .field("${field}").value = …`
        : member
        ? ` Did you mean "${member}"?`
        : "";
      logLine(
        "warning",
        `${label} has no property "${name}", so setting it has no effect.${advice}`,
      );
    }
    return Reflect.set(target, name, value, self);
  };
  Object.setPrototypeOf(Base.prototype, new Proxy({}, { set }));
}

/** Makes an assignment to a getter throw in cells too, as it does in strict code. */
export function refuseAssignment(Class: { prototype: object }, name: string, advice: string): void {
  Object.defineProperty(Class.prototype, name, {
    set() {
      throw new TypeError(`${name} cannot be assigned: ${advice}`);
    },
  });
}

function membersOf(object: object | null): string[] {
  if (object === null || object === Object.prototype) return [];
  return [...Object.getOwnPropertyNames(object), ...membersOf(Object.getPrototypeOf(object))];
}
