import { INSPECT } from "./inspect.ts";

/** Names a class of nodes, events, details or actions. Each class has exactly one. */
export class SoType {
  static readonly #known = new WeakMap<object, SoType>();
  readonly #class: { name: string };

  private constructor(owner: { name: string }) {
    this.#class = owner;
  }

  /**
   * The type of a class.
   * @internal
   */
  static of(owner: { name: string }): SoType {
    if (!SoType.#known.has(owner)) SoType.#known.set(owner, new SoType(owner));
    return SoType.#known.get(owner)!;
  }

  /** The name of the class, such as `SoSelection`. */
  getName(): string {
    return this.#class.name;
  }

  /** Whether this is `type` or a subclass of it. */
  isDerivedFrom(type: SoType): boolean {
    if (!(type instanceof SoType)) {
      throw new TypeError("Expected a type id, such as SoMouseButtonEvent.getClassTypeId()");
    }
    return type === this || Object.prototype.isPrototypeOf.call(type.#class, this.#class);
  }

  /**
   * The text for `console.log`.
   *
   * @internal
   */
  [INSPECT](): string {
    return `SoType(${this.getName()})`;
  }
}

/** What events, details and actions share: a type that can be asked at run time. */
export abstract class SoTypedObject {
  /** The type of this class. */
  static getClassTypeId(): SoType {
    return SoType.of(this);
  }

  /** The type of this object's class. */
  getTypeId(): SoType {
    return SoType.of(this.constructor);
  }

  /** Whether this object's class is `type` or a subclass of it. */
  isOfType(type: SoType): boolean {
    return this.getTypeId().isDerivedFrom(type);
  }
}
