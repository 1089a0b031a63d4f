import type { PointCloud } from "../../geometry/cloud/point_cloud.ts";
import type { LazyHolder } from "../../network/field_state.ts";
import { type CloudConversion, convertCloud, terminatedIndices } from "../draw/cloud_conversion.ts";
import type { Binding } from "../draw/state.ts";
import { SoVertexProperty, VERTEX_PROPERTY_FIELDS } from "./vertex_property.ts";
import { SoIndexedFaceSet, SoLineSet, SoPointSet } from "./vertex_shapes.ts";

/** The nodes of one PCLToInventor. They stay the same, so that paths to them last. */
export class CloudNodes {
  readonly vertexProperty = new SoVertexProperty();
  readonly pointSet = new SoPointSet();
  readonly faceSet = new SoIndexedFaceSet();
  readonly lineSet = new SoLineSet();

  /** Lets a read of the nodes' fields bring the module up to date, as a read of its outputs does. */
  follow(module: LazyHolder): void {
    for (const node of [this.vertexProperty, this.faceSet, this.lineSet]) {
      node.evaluator = module;
      for (const { state } of node.getFields()) state.spec = { ...state.spec, twoWay: true };
    }
  }

  empty(): void {
    const { vertex, normal, texCoord, orderedRGBA } = VERTEX_PROPERTY_FIELDS.parameters;
    this.vertexProperty.publish({
      vertex: vertex.initial,
      normal: normal.initial,
      texCoord: texCoord.initial,
      orderedRGBA: orderedRGBA.initial,
    });
    this.faceSet.publish({ coordIndex: new Int32Array() });
    this.lineSet.publish({ numVertices: new Int32Array() });
  }

  fill(
    cloud: PointCloud,
    conversion: CloudConversion,
    bindings: { normalBinding: Binding; materialBinding: Binding },
  ): void {
    const { numVertices, ...lists } = convertCloud(cloud, conversion);
    // Where each point is followed by the tip of its normal, point i is vertex 2i.
    const stride = numVertices.length > 0 ? 2 : 1;
    const coordIndex = terminatedIndices(cloud.polygons).map((i) => i < 0 ? i : stride * i);
    this.vertexProperty.publish({ ...lists, ...bindings });
    this.faceSet.publish({ coordIndex });
    this.lineSet.publish({ numVertices });
  }
}
