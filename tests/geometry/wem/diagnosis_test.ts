import assert from "node:assert/strict";
import { WEM } from "../../../mod.ts";
import { diagnoseWEM } from "../../../modules/geometry/wem/diagnosis/diagnose.ts";
import { type FindingKind, findingTypes } from "../../../modules/geometry/wem/diagnosis/kinds.ts";
import { edgeBetween, type EdgeTable } from "../../../modules/geometry/wem/edge_table.ts";
import { mirrorFaces } from "../../../modules/geometry/wem/edit/faces.ts";
import { mergePatches } from "../../../modules/geometry/wem/edit/merge.ts";
import { purgePatch } from "../../../modules/geometry/wem/edit/purge.ts";
import { transformPatch } from "../../../modules/geometry/wem/edit/transform.ts";
import {
  corruptBall,
  cube,
  icosahedron,
  octahedron,
  sphere,
} from "../../../modules/geometry/wem/generate/models.ts";
import { packLists } from "../../../modules/geometry/wem/index_lists.ts";
import { WEMPatch } from "../../../modules/geometry/wem/patch.ts";
import { loadWEM } from "../../../modules/formats/mesh/load_wem.ts";
import { multiply, scaling, translation } from "../../../modules/math/matrix.ts";
import { redirectProgress } from "../../../modules/network/progress.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { sharedPath, testWithShared } from "../../support/shared.ts";
import { facesOf, nodesOf, patchOf, sheet } from "./support.ts";

const diagnose = (...patches: WEMPatch[]) => diagnoseWEM(new WEM(patches));
const found = (patch: WEMPatch, kind: FindingKind) =>
  diagnose(patch).findings({ kind }).map(({ index }) => index).toArray();
const placed = (patch: WEMPatch, size: number, x = 0) =>
  transformPatch(patch, multiply(translation([x, 0, 0]), scaling([size, size, size])));

/** An octahedron after an edit of its winged edges. Edge 0 runs from node 0 to node 1 in face 0. */
function withEdges(edit: (edges: EdgeTable) => unknown) {
  const edges = structuredClone(octahedron().edges);
  edit(edges);
  return octahedron().with({ edges });
}

/** An octahedron after an edit of one of the table's lists of lists. */
const withList = (
  name: "nodeEdges" | "nodeFaces" | "faceEdges",
  edit: (list: number[]) => number[],
) =>
  withEdges((edges) => {
    const { starts, items } = edges[name];
    const lists = [...starts].slice(1).map((end, i) => [...items.slice(starts[i], end)]);
    const packed = packLists(lists.with(0, edit(lists[0])));
    Object.assign(edges, { [name]: { ...packed, items: new Int32Array(packed.items) } });
  });

/** An octahedron after an edit of its nodes and faces, which is not checked. */
function withShape(edit: (nodes: number[][], faces: number[][]) => unknown) {
  const nodes: number[][] = nodesOf(octahedron()), faces = facesOf(octahedron());
  edit(nodes, faces);
  return new WEMPatch({ positions: new Float64Array(nodes.flat()), faces: packLists(faces) });
}

const withNodeOnEdge = (position: number[]) =>
  withShape((nodes, faces) => {
    nodes.push(position);
    faces.splice(0, 2, [0, 6, 1, 4], [1, 6, 0, 5]);
  });

const open = withShape((_, faces) => faces.shift());
const collapsed = withShape((nodes) => nodes[1] = nodes[0]);
const tetrahedron = patchOf([[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]], [[0, 2, 1], [0, 1, 3], [
  1,
  2,
  3,
], [0, 3, 2]]);
const hinge = (tip: number[]) =>
  patchOf([[0, 0, 0], [1, 0, 0], [0, 1, 0], tip], [[0, 1, 2], [1, 0, 3]]);
const firstNegated = (values: Float64Array) => values.map((value, i) => i < 3 ? -value : value);

/** For each kind, a mesh and exactly the primitives that must raise it. */
const CASES: Record<FindingKind, [WEMPatch, number[]]> = {
  nodeDoubleEntry: [withList("nodeEdges", (list) => [...list, list[0]]), [0]],
  nodeNonConnected: [withList("nodeFaces", (list) => [...list, 2]), [0]],
  nodeBadNormalLength: [octahedron().with({ normals: octahedron().normals.with(3, 2) }), [1]],
  nodeDeadEnd: [withList("nodeEdges", (list) => [list[0]]), [0]],
  nodeOrphan: [withShape((nodes) => nodes.push([5, 5, 5])), [6]],
  nodeRedundant: [withNodeOnEdge([0.6, 0.6, 0]), [6]],
  nodeCollinear: [withNodeOnEdge([0.3, 0.7, 0]), [6]],
  nodeNeighborhoodNotSet: [withList("nodeEdges", () => []), [0]],
  nodeBoundary: [open, [0, 1, 4]],
  nodeFlatRegion: [sheet(2, (x, y) => x * y * 0.1), [1, 2]],
  nodeValence3: [tetrahedron, [0, 1, 2, 3]],
  nodeDuplicate: [withShape((nodes) => nodes.push([-0, 1, 0], [1e-12, 1, 0])), [6]],
  nodeNonManifold: [
    patchOf([[0, 0, 0], [1, 0, 0], [1, 1, 0], [-1, 0, 0], [-1, -1, 0]], [[0, 1, 2], [0, 3, 4]]),
    [0],
  ],
  nodeNotFinite: [withShape((nodes) => [nodes[2][1], nodes[3][0]] = [NaN, Infinity]), [2, 3]],
  edgeNullHead: [withEdges((edges) => edges.head[3] = -1), [3]],
  edgeNullTail: [withEdges((edges) => edges.tail[3] = 99), [3]],
  edgeNullPointer: [withEdges((edges) => edges.rightPred[0] = -1), [0]],
  edgeEqualPointer: [withEdges((edges) => edges.rightPred[0] = edges.leftSucc[0]), [0]],
  edgeNonConnectedPointer: [withEdges((edges) => edges.leftPred[0] = edgeBetween(edges, 2, 3)), [
    0,
  ]],
  edgePointerLink: [withEdges((edges) => edges.leftSucc[0] = -1), [1]],
  edgeCircularPointer: [withEdges((edges) => edges.leftPred[2] = 2), [2]],
  edgeOrder: [withShape((_, faces) => faces[0].reverse()), [0, 1, 2]],
  edgeFold: [hinge([0, 1, 0.01]), [0]],
  edgeZeroLength: [collapsed, [0]],
  edgeNeighborhoodNotSet: [
    withEdges((e) =>
      e.leftPred[4] =
        e.leftSucc[4] =
        e.rightPred[4] =
        e.rightSucc[4] =
          -1
    ),
    [4],
  ],
  edgeBoundary: [hinge([0, -1, 0]), [1, 2, 3, 4]],
  edgeNonManifold: [withShape((nodes, faces) => faces.push([0, 1, nodes.push([2, 2, 0]) - 1])), [
    0,
  ]],
  faceNullNode: [withShape((_, faces) => faces[5][1] = 6), [5]],
  faceNullEdge: [withList("faceEdges", (list) => list.with(1, -1)), [0]],
  faceInvalid: [withList("faceEdges", (list) => list.slice(1)), [0]],
  faceDoubleEntry: [withShape((_, faces) => faces[3][1] = faces[3][0]), [3]],
  faceNonConnected: [withEdges((edges) => edges.leftFace[0] = 5), [0]],
  faceEdgeOffset: [withList("faceEdges", ([a, b, c]) => [b, c, a]), [0]],
  faceNormalInverted: [octahedron().with({ faceNormals: firstNegated(octahedron().faceNormals) }), [
    0,
  ]],
  faceZeroArea: [hinge([0.1, 1e-17, 0]), [1]],
  faceBadNormalLength: [collapsed, [0, 1]],
  faceNeighborhoodNotSet: [withList("faceEdges", () => []), [0]],
  faceConcave: [withNodeOnEdge([0.3, 0.3, 0]), [0, 1]],
  faceDuplicate: [withShape((_, faces) => faces.push([1, 0, 4], [4, 0, 1])), [8, 9]],
  faceInverted: [withShape((_, faces) => [0, 5].forEach((face) => faces[face].reverse())), [0, 5]],
  hole: [open, [0]],
};

Deno.test("each kind of finding is raised exactly where its fault is", () => {
  for (const { kind } of findingTypes()) {
    assert.deepEqual(found(CASES[kind][0], kind), CASES[kind][1], kind);
  }
  assert.deepEqual(found(withList("nodeFaces", (list) => list.slice(1)), "faceNonConnected"), [0]);
  assert.deepEqual(found(withList("nodeEdges", (list) => list.slice(1)), "nodeNonConnected"), [0]);
  assert.deepEqual(found(withShape((_, faces) => faces.push([0, 2])), "faceInvalid"), [8]);
  assert.deepEqual(found(hinge([0, 1, 0.03]), "edgeFold"), []);
});

Deno.test("a sound mesh raises nothing above a notice, at any size and place", () => {
  const hollow = mergePatches([placed(icosahedron(), 3), mirrorFaces(cube())]);
  const sound = [cube(), tetrahedron, sphere(icosahedron(), 2), sheet(5), open, hollow];
  for (const [size, x] of [[1, 0], [1e-20, 0], [1e20, 0], [1, 1e9]]) {
    const { groups } = diagnose(...sound.map((patch) => placed(patch, size, x)));
    assert.deepEqual(groups.filter(({ severity }) => severity !== "notice"), []);
  }
  assert.equal(diagnose(cube()).status, "No findings");
  assert.equal(diagnose().count(), 0);
});

Deno.test("one fault is not reported as others", () => {
  const serious = (kind: FindingKind) =>
    diagnose(CASES[kind][0]).groups.filter((g) => g.severity !== "notice").map((g) => g.kind);
  for (
    const kind of [
      "edgeNonManifold",
      "nodeRedundant",
      "nodeCollinear",
      "nodeOrphan",
      "nodeNonManifold",
    ] as const
  ) {
    assert.deepEqual(serious(kind), [kind]);
  }
  const flat = sheet(4), flipped = facesOf(flat).map((face, i) => i === 8 ? face.reverse() : face);
  assert.deepEqual(diagnose(patchOf(nodesOf(flat), flipped)).status.split(", ")[0], "4 errors");
  assert.deepEqual(found(patchOf(nodesOf(flat), flipped), "edgeFold"), []);
});

Deno.test("a closed part that is inside out is inverted, unless it is a cavity", () => {
  const insideOut = mirrorFaces(cube()), all = [0, 1, 2, 3, 4, 5];
  assert.deepEqual(found(insideOut, "faceInverted"), all);
  assert.deepEqual(found(mergePatches([insideOut, placed(cube(), 3, 9)]), "faceInverted"), all);
  assert.equal(found(mergePatches([placed(insideOut, 3), cube()]), "faceInverted").length, 12);
});

Deno.test("findings say where they are, and holes that touch stay apart", () => {
  const pinched = withShape((_, faces) => faces.splice(4, 1) && faces.shift());
  const [first, second, ...rest] = diagnose(cube(), pinched).findings({ kind: "hole" });
  assert.deepEqual([first.nodes.toSorted(), second.nodes.toSorted()].sort(), [[0, 1, 4], [
    2,
    3,
    4,
  ]]);
  assert.deepEqual([first.patchIndex, first.subject, first.severity, rest], [
    1,
    "hole",
    "notice",
    [],
  ]);
  assertClose([...diagnose(open).findings({ category: "Holes" })][0].position!, [
    1 / 3,
    1 / 3,
    1 / 3,
  ]);
  const [lost] = diagnose(CASES.nodeNotFinite[0]);
  assert.deepEqual([lost.kind, lost.nodes, lost.position], ["nodeNotFinite", [2], null]);
  assert.throws(() => diagnose(open).count({ kind: "holes" as "hole" }), /Did you mean "hole"/);
  assert.throws(() => diagnoseWEM(null as never), /Expected a WEM, got null/);
});

Deno.test("the counters add up by severity and by category", () => {
  const { counters, status } = diagnose(sheet(4), CASES.nodeOrphan[0]);
  assert.deepEqual(Object.entries(counters).filter(([, count]) => count > 0).sort(), [
    ["numBoundary", 12 + 12],
    ["numFlatRegion", 16],
    ["numHoles", 1],
    ["numNotice", 41],
    ["numOrphan", 1],
    ["numWarning", 1],
  ]);
  assert.equal(status, "1 warning, 41 notices");
  const corrupt = diagnose(corruptBall()).counters;
  assert.deepEqual(
    [corrupt.numDuplicateNodes, corrupt.numInverted, corrupt.numNonManifold, corrupt.numOrphan],
    [1, 1, 1, 1],
  );
});

Deno.test("random damage never crashes diagnosis, and a purge leaves nothing fatal", () => {
  const random = seededRandom(3), below = (count: number) => Math.floor(random() * count);
  const repairs = {
    ...{ joinDuplicateNodes: true, removeDuplicateFaces: true, removeZeroAreaFaces: true },
    ...{ removeOrphans: true, fixWinding: true, tolerance: 0 },
  };
  for (let run = 0; run < 300; run++) {
    const soup = new WEMPatch({
      positions: Float64Array.from(
        { length: 24 },
        () => [0, 1, 2, 3, 4, 5, NaN][below(run % 2 ? 7 : 2)],
      ),
      faces: packLists(
        Array.from({ length: below(12) }, () => Array.from({ length: below(7) }, () => below(9))),
      ),
    });
    const scrambled = withEdges((edges) => {
      const columns = Object.values(edges).map((column) => column.items ?? column);
      for (let i = 0; i <= run % 20; i++) columns[below(columns.length)][below(12)] = below(16) - 2;
    });
    for (const { position } of diagnose(soup, scrambled)) {
      assert(position === null || position.every(Number.isFinite));
    }
    const after = diagnose(purgePatch(soup, repairs).patch).counters;
    assert.equal(after.numFatal + after.numZeroSize + after.numOrphan + after.numDuplicateNodes, 0);
    assert.equal(diagnose(purgePatch(scrambled, repairs).patch).count(), 0);
  }
});

testWithShared("edge tables and normals that MeVisLab wrote are sound and match ours", () => {
  for (const name of ["w22", "weminit1", "wembone"]) {
    const wem = loadWEM(sharedPath(`samples/mevislab/wem/${name}.wem`)), [patch] = wem.patches;
    const fresh = patchOf(nodesOf(patch), facesOf(patch));
    assert(patch.data.edges && patch.data.normals);
    const { numFatal, numError, numBoundary } = diagnoseWEM(wem).counters;
    assert.deepEqual([numFatal, numError], [0, 0], name);
    assert.equal(numBoundary, diagnose(fresh).counters.numBoundary);
    assert.equal(patch.getNumEdges(), fresh.getNumEdges());
    if (name !== "wembone") assertClose(fresh.normals, patch.normals, 1e-5);
  }
});

Deno.test("a diagnosis that takes long reports its progress, and a quick one does not", () => {
  const wem = WEM.from({ positions: [[0, 0, 0], [1, 0, 0], [0, 1, 0]], faces: [[0, 1, 2]] });
  const progressWith = (tick) => {
    const lines = [];
    let clock = 0;
    performance.now = () => clock += tick;
    redirectProgress((line) => lines.push(line));
    try {
      diagnoseWEM(wem);
    } finally {
      delete performance.now;
      redirectProgress((line) => console.error(line));
    }
    return lines;
  };
  assert.deepEqual(progressWith(0), []);
  const lines = progressWith(60_000);
  assert.equal(lines[0], "Diagnosis: 20%");
  assert.match(lines.at(-1), /^Diagnosis: done in/);
});
