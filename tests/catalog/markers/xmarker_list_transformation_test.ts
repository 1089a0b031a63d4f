import assert from "node:assert/strict";
import { assertClose } from "../../support/assert.ts";
import { assertFails, list, run } from "./support.ts";

const TYPE = "XMarkerListTransformation";
const inputXMarkerList = list([{
  pos: [1, 2, 3, 4, 5, 6],
  vec: [2, 4, 4],
  type: 7,
  name: "a",
  id: 8,
}]);
const SHEAR = [[1, 1, 0, 10], [0, 2, 0, 20], [0, 0, 1, 30], [0, 0, 0, 1]];

function assertGives(values: object, position: number[], vector: number[]) {
  const { pos, vec, type, name, id } = run(TYPE, { inputXMarkerList, matrix: SHEAR, ...values })(
    "outputXMarkerList",
  ).getMarker(0);
  assertClose([pos, vec], [[...position, 4, 5, 6], vector]);
  assert.deepEqual([type, name, id], [7, "a", 8]);
  assertClose(inputXMarkerList.positions, [1, 2, 3], 0);
}

Deno.test("three flags say what the matrix acts on", () => {
  assertGives({}, [13, 24, 33], [2, 4, 4]);
  assertGives({ isVectorTranslationTransformation: true }, [13, 24, 33], [2, 4, 4]);
  const vectorsOnly = { isPositionTransformation: false, isVectorTransformation: true };
  assertGives(vectorsOnly, [1, 2, 3], [6, 8, 4]);
  assertGives({ ...vectorsOnly, isVectorTranslationTransformation: true }, [1, 2, 3], [16, 28, 34]);
});

Deno.test("the inverse mode takes the identity for a singular matrix", () => {
  const inverse = { transformMode: "Apply Inverse Transformation", isVectorTransformation: true };
  assertGives(inverse, [0, -9, -27], [0, 2, 4]);
  assertGives({ ...inverse, matrix: SHEAR.with(2, SHEAR[1]) }, [1, 2, 3], [2, 4, 4]);
});

Deno.test("a projective matrix divides positions, and may send one to infinity", () => {
  assertGives({ matrix: SHEAR.with(3, [1, 0, 0, 1]), isVectorTransformation: true }, [
    6.5,
    12,
    16.5,
  ], [6, 8, 4]);
  assertFails(
    TYPE,
    { inputXMarkerList, matrix: SHEAR.with(3, [1, 0, 0, -1]) },
    "parameter",
    /marker 0 is not finite/,
  );
});

Deno.test("the diameter modes ignore the matrix", () => {
  assertGives({ transformMode: "Diameter to 2D radius" }, [2, 4, 5], [1, 2, 2]);
  assertGives({ transformMode: "Diameter to 3D half surrounding box diagonal" }, [2, 4, 5], [
    3,
    3,
    3,
  ]);
  assertGives({ transformMode: "Radius to diameter" }, [-1, -2, -1], [4, 8, 8]);
  assert.equal(run(TYPE, { inputXMarkerList: list([]) })("outputXMarkerList").size(), 0);
});
