import { describe } from "../math/checks.ts";
import type { Matrix4 } from "../math/matrix.ts";
import type { PointLike } from "../math/points.ts";
import type { Vec3 } from "../math/vector.ts";
import type { Accepted, FieldSpec, Unchecked } from "./field_spec.ts";
import type { FieldState } from "./field_state.ts";
import { FieldValue } from "./field_value.ts";
import { listen } from "./listeners.ts";

/** Stands for one listener; `removeFieldListener` takes it. */
export interface ListenerHandle {
  /** Stops the listener. */
  remove(): void;
}

/** The field that a declaration leads to. */
export type FieldOf<Spec> = Spec extends FieldSpec<infer Value, infer Input, unknown>
  ? Field<Value, Accepted<Value, Input>, FieldKind<Value>>
  : never;

/** What a field of `Value`s carries. Fields of different kinds cannot be connected. */
export type FieldKind<Value> = 0 extends 1 & Value ? Unchecked
  : unknown extends Value ? Unchecked
  : [Value] extends [undefined] ? Unchecked
  : [Value] extends [{ imageExtent(): unknown; getTile: unknown } | null] ? "image"
  : [Value] extends [{ getTypeId(): unknown; fields: unknown } | null] ? "node"
  : [Value] extends [{ getTypeId(): unknown; fields: unknown }[]] ? "node"
  : null extends Value ? "object"
  : [Value] extends [object[]] ? [Value] extends [number[][]] ? "value" : "object"
  : "value";

const fields = new WeakMap<FieldState, Field>();

/** The one `Field` through which scripts see `state`. */
export function fieldOf(state: FieldState): Field {
  if (!fields.has(state)) fields.set(state, new Field(state));
  return fields.get(state)!;
}

/** A named, typed value of a module or scene node. Reading it gives an up-to-date result. */
export class Field<Value = Unchecked, Input = Value, Kind extends string = Unchecked>
  extends FieldValue<Value, Input> {
  /** Never set: it only carries the kind. */
  declare readonly kind?: Kind;

  /** Notifies the module, connected fields and listeners without a new value. Fires a trigger. */
  touch(): void {
    if (this.state.role === "output") this.state.refresh(true);
    this.change(() => this.state.touch());
  }

  /** Follows `source` from now on. It replaces an earlier source, but `children` appends. */
  connectFrom<To extends string = Unchecked>(
    this: { readonly kind?: To },
    source: Field<Unchecked, Unchecked, NoInfer<To>>,
  ): void;
  connectFrom(source: Field<Unchecked, Unchecked>): void {
    if (!(source instanceof Field)) {
      throw new TypeError(`connectFrom needs a field, got ${describe(source)}`);
    }
    this.change(() => this.state.connectFrom(source.state));
  }

  /** Cuts the incoming connections. */
  disconnect(): void {
    this.state.disconnect();
  }

  /** Cuts the outgoing connections. */
  disconnectOutputs(): void {
    this.state.disconnectOutputs();
  }

  /** Cuts the connections in both directions. */
  disconnectAll(): void {
    this.disconnect();
    this.disconnectOutputs();
  }

  /** Whether the field has a source. */
  isConnected(): boolean {
    return this.state.sources.length > 0;
  }

  /** The first source, or `null`. */
  connectedField(): Field | null {
    return this.isConnected() ? fieldOf(this.state.sources[0]) : null;
  }

  /**
   * Calls `callback` after each change, once the whole network has taken it in. A cell that is run
   * again replaces its listener.
   */
  addListener(callback: (field: Field<Value, Input>) => void): ListenerHandle {
    return listen(this, callback);
  }

  /** The module, or the scene node outside any module, that has the field. */
  owner(): Unchecked {
    return this.state.holder;
  }

  /** The same as `owner`. */
  parent(): Unchecked {
    return this.owner();
  }

  /** Leaves the field out of panels and tables, or brings it back. */
  setHidden(hidden: boolean): void {
    this.state.spec = { ...this.state.spec, hidden };
  }

  /** The image's `mapVoxelToWorld`. */
  mapVoxelToWorld(position: PointLike): Vec3 {
    return this.#image().mapVoxelToWorld(position);
  }

  /** The image's `mapWorldToVoxel`. */
  mapWorldToVoxel(position: PointLike): Vec3 {
    return this.#image().mapWorldToVoxel(position);
  }

  /** The image's `voxelToWorldMatrix`. */
  voxelToWorldMatrix(): Matrix4 {
    return this.#image().voxelToWorldMatrix();
  }

  /** The image's `worldToVoxelMatrix`. */
  worldToVoxelMatrix(): Matrix4 {
    return this.#image().worldToVoxelMatrix();
  }

  /** The image's `voxelSize`. */
  voxelSize(): Vec3 {
    return this.#image().voxelSize();
  }

  /** The image's extent along x, y and z. */
  size3D(): Vec3 {
    return this.#image().imageExtent().slice(0, 3);
  }

  /** The image's extent along x. */
  sizeX(): number {
    return this.#image().imageExtent()[0];
  }

  /** The image's extent along y. */
  sizeY(): number {
    return this.#image().imageExtent()[1];
  }

  /** The image's extent along z. */
  sizeZ(): number {
    return this.#image().imageExtent()[2];
  }

  /** The image's number of channels. */
  sizeC(): number {
    return this.#image().imageExtent()[3];
  }

  /** The image's number of time points. */
  sizeT(): number {
    return this.#image().imageExtent()[4];
  }

  /** The image's extent along the user dimension. */
  sizeU(): number {
    return this.#image().imageExtent()[5];
  }

  #image(): Unchecked {
    const image = this.image();
    if (image === null) throw new RangeError(`${this.fullName()} holds no image`);
    return image;
  }
}
