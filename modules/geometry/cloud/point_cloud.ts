import { type Box, boxAround } from "../../math/box.ts";
import type { PointsLike } from "../../math/points.ts";
import type { IndexLists } from "../wem/index_lists.ts";
import { cloudFromInput, type CloudInput } from "./cloud_input.ts";

/** The point types of MeVisLab's PCL binding. */
export type PointType = "XYZ" | "XYZLNormal" | "XYZRGBNormal" | "XYZINormal";

/** What a cloud is made of. The arrays are shared and never written to. */
export interface CloudData {
  /** x, y, z of each point. */
  readonly positions: Float64Array;
  /** Follows from the members that are present if left out. */
  readonly pointType?: PointType;
  /** A normal for each point. */
  readonly normals?: Float64Array;
  /** Red, green, blue and alpha of each point, from 0 to 255. */
  readonly colors?: Uint8Array;
  /** A number for each point. */
  readonly intensity?: Float64Array;
  /** A number for each point. */
  readonly curvature?: Float64Array;
  /** A whole number for each point. */
  readonly labels?: Uint32Array;
  /** Faces over the points, as in PCL's polygon mesh. */
  readonly polygons?: IndexLists;
}

/** Points with optional normals, colours and values. It never changes. */
export class PointCloud {
  /** x, y, z of each point. Shared, like the other arrays: read it, do not write. */
  readonly positions: Float64Array;
  /** The PCL point type. */
  readonly pointType: PointType;
  /** The normal of each point, or `null`. */
  readonly normals: Float64Array | null;
  /** Red, green, blue and alpha of each point from 0 to 255, or `null`. */
  readonly colors: Uint8Array | null;
  /** The intensity of each point, or `null`. */
  readonly intensity: Float64Array | null;
  /** The curvature of each point, or `null`. */
  readonly curvature: Float64Array | null;
  /** The label of each point, or `null`. */
  readonly labels: Uint32Array | null;
  /** Faces over the points, or `null`. */
  readonly polygons: IndexLists | null;

  /**
   * Takes the arrays as they are, unchecked. Scripts use `PointCloud.from`.
   * @internal
   */
  constructor(data: CloudData) {
    this.positions = data.positions;
    this.pointType = data.pointType ?? impliedType(data);
    this.normals = data.normals ?? null;
    this.colors = data.colors ?? null;
    this.intensity = data.intensity ?? null;
    this.curvature = data.curvature ?? null;
    this.labels = data.labels ?? null;
    this.polygons = data.polygons ?? null;
  }

  /** Makes a cloud from any batch of points, or from a record with their normals, colours, values. */
  static from(points: PointsLike | CloudInput): PointCloud {
    return points instanceof PointCloud ? points : new PointCloud(cloudFromInput(points));
  }

  /** How many points there are. */
  size(): number {
    return this.positions.length / 3;
  }

  /** The box around the points, or `null` if there are none. */
  getBoundingBox(): Box | null {
    return boxAround(this.positions);
  }
}

function impliedType(data: CloudData): PointType {
  if (data.colors) return "XYZRGBNormal";
  if (data.intensity) return "XYZINormal";
  return data.labels || data.normals || data.curvature ? "XYZLNormal" : "XYZ";
}
