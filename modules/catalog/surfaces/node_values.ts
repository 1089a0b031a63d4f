/** What the modules that measure something at each node share. @module */
import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import { PrimitiveValueList } from "../../geometry/wem/value_list.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { checkUsable } from "../mesh/conventions.ts";

/** All patches as one mesh, which must have faces. */
export function surfaceOf(wem: WEM, input: string): Triangles {
  checkUsable(wem, input);
  // A lone patch's own arrays find the BVH that rays may have built already.
  const mesh = wem.patches.length === 1 ? wem.patches[0].triangles : wem.toTriangles();
  if (mesh.indices.length === 0) throw new InvalidObjectError(`${input} has no faces`);
  return mesh;
}

/** The mesh with further lists, which run over the nodes of all its patches. */
export function withNodeLists(wem: WEM, lists: Record<string, Float64Array>): WEM {
  let end = 0;
  const patches = wem.patches.map((patch) => {
    const start = end;
    end += patch.getNumNodes();
    return patch.withValueLists(
      Object.entries(lists).map(([name, values]) =>
        new PrimitiveValueList(name, values.subarray(start, end))
      ),
    );
  });
  return new WEM(patches, wem.getName());
}
