import type { PatchData } from "../../geometry/wem/patch.ts";
import type { Space } from "../io/space.ts";
import type { LoadPointsOptions } from "../table/point_table.ts";
import type { Column } from "./columns.ts";

/** What a mesh or cloud file holds, in the file's own space. A cloud is a patch without faces. */
export interface MeshFile {
  readonly patches: readonly PatchData[];
  /** The space that the file declares. */
  readonly space?: Space;
}

export interface ReadContext {
  readonly wantsCloud: boolean;
  readonly options?: LoadPointsOptions & { viewerFrame?: boolean };
  /** The path, for a format that names further files. */
  readonly file?: string;
  /** Tells the user of something that was left out. */
  note(message: string): void;
}

/** Numbers for the nodes of a surface, which may be in another file. */
export interface NodeValues {
  readonly columns: readonly Column[];
  readonly colors?: Float64Array;
}

export type MeshReader = (bytes: Uint8Array, context: ReadContext) => MeshFile;
