/** How bad a finding is. A notice is harmless; a fatal finding means that the mesh is unusable. */
export type Severity = "fatal" | "error" | "warning" | "notice";

/** What a finding is about. */
export type FindingSubject = "node" | "edge" | "face" | "hole";

/** Every kind of finding: its subject, then what is wrong with it. */
export type FindingKind =
  | "nodeDoubleEntry"
  | "nodeNonConnected"
  | "nodeBadNormalLength"
  | "nodeDeadEnd"
  | "nodeOrphan"
  | "nodeRedundant"
  | "nodeCollinear"
  | "nodeNeighborhoodNotSet"
  | "nodeBoundary"
  | "nodeFlatRegion"
  | "nodeValence3"
  | "nodeDuplicate"
  | "nodeNonManifold"
  | "nodeNotFinite"
  | "edgeNullHead"
  | "edgeNullTail"
  | "edgeNullPointer"
  | "edgeEqualPointer"
  | "edgeNonConnectedPointer"
  | "edgePointerLink"
  | "edgeCircularPointer"
  | "edgeOrder"
  | "edgeFold"
  | "edgeZeroLength"
  | "edgeNeighborhoodNotSet"
  | "edgeBoundary"
  | "edgeNonManifold"
  | "faceNullNode"
  | "faceNullEdge"
  | "faceInvalid"
  | "faceDoubleEntry"
  | "faceNonConnected"
  | "faceEdgeOffset"
  | "faceNormalInverted"
  | "faceZeroArea"
  | "faceBadNormalLength"
  | "faceNeighborhoodNotSet"
  | "faceConcave"
  | "faceDuplicate"
  | "faceInverted"
  | "hole";

/** Kinds that are counted and shown together: `Orphan` stands for `numOrphan` and `showOrphan`. */
export type FindingCategory =
  | "Redundant"
  | "Collinear"
  | "Orphan"
  | "FlatRegion"
  | "Boundary"
  | "Concave"
  | "Neighborhood"
  | "ZeroSize"
  | "Valence3"
  | "DuplicateNodes"
  | "Holes"
  | "Inverted"
  | "NonManifold";

/** What all findings of one kind have in common. */
export interface FindingType {
  /** Names the kind in code. */
  readonly kind: FindingKind;
  /** What the finding is about. */
  readonly subject: FindingSubject;
  /** How bad it is. */
  readonly severity: Severity;
  /** A short title, MeVisLab's where it has one. */
  readonly message: string;
  /** One sentence that says what was found. */
  readonly meaning: string;
  /** The counter that it adds to beside that of its severity, if any. */
  readonly category: FindingCategory | null;
}

/** From worst to harmless. */
export const SEVERITIES: readonly Severity[] = ["fatal", "error", "warning", "notice"];

type Row = [severity: Severity, message: string, meaning: string, category?: FindingCategory];

// deno-fmt-ignore
const ROWS: Record<FindingKind, Row> = {
  nodeDoubleEntry: ["fatal", "Double Entry", "It lists an edge or a face twice."],
  nodeNonConnected: ["error", "Non Connected", "Its lists disagree with its edges or faces."],
  nodeBadNormalLength: ["warning", "Bad Normal Length", "Its normal is no unit vector."],
  nodeDeadEnd: ["error", "Dead End", "A single edge ends here."],
  nodeOrphan: ["warning", "Orphan", "No edge or face uses it.", "Orphan"],
  nodeRedundant: ["warning", "Redundant", "Just two edges and two faces meet here.", "Redundant"],
  nodeCollinear: ["warning", "Collinear", "It is redundant, on a straight line.", "Collinear"],
  nodeNeighborhoodNotSet: ["warning", "Neighborhood Not Set", "It has faces but no edges.", "Neighborhood"],
  nodeBoundary: ["notice", "Boundary", "It lies on an open edge.", "Boundary"],
  nodeFlatRegion: ["notice", "Flat Region", "Its faces are within 1° of its normal.", "FlatRegion"],
  nodeValence3: ["notice", "Valence 3", "Exactly three triangles surround it.", "Valence3"],
  nodeDuplicate: ["warning", "Duplicate", "An earlier node has its position.", "DuplicateNodes"],
  nodeNonManifold: ["warning", "Non-Manifold", "Separate fans of faces touch here.", "NonManifold"],
  nodeNotFinite: ["fatal", "Not Finite", "A coordinate is NaN or infinite."],
  edgeNullHead: ["fatal", "NULL Head", "It ends at no node."],
  edgeNullTail: ["fatal", "NULL Tail", "It starts at no node."],
  edgeNullPointer: ["error", "NULL Pointer", "It lacks a neighbour in one of its faces."],
  edgeEqualPointer: ["error", "Equal Pointer", "It names one neighbour twice."],
  edgeNonConnectedPointer: ["error", "Non Connected Pointer", "A neighbour does not touch it."],
  edgePointerLink: ["error", "Edge Pointer Link", "A neighbour does not name it in turn."],
  edgeCircularPointer: ["error", "Circular Pointer", "It names itself as a neighbour."],
  edgeOrder: ["error", "Order", "One of its faces runs along it the wrong way."],
  edgeFold: ["warning", "Fold", "Its faces lie on each other, to within 1°."],
  edgeZeroLength: ["warning", "Zero Length", "Its ends coincide.", "ZeroSize"],
  edgeNeighborhoodNotSet: ["warning", "Neighborhood Not Set", "It names no neighbours.", "Neighborhood"],
  edgeBoundary: ["notice", "Boundary", "It has a face on one side only.", "Boundary"],
  edgeNonManifold: ["error", "Non-Manifold", "More than two faces share it.", "NonManifold"],
  faceNullNode: ["fatal", "NULL Node", "One of its nodes does not exist."],
  faceNullEdge: ["fatal", "NULL Edge", "One of its edges does not exist."],
  faceInvalid: ["fatal", "Invalid", "It has under three nodes, or not one edge for each."],
  faceDoubleEntry: ["fatal", "Double Entry", "It lists a node or an edge twice."],
  faceNonConnected: ["error", "Non Connected", "One of its nodes or edges does not list it."],
  faceEdgeOffset: ["error", "Edge Offset", "Its edge i does not join its nodes i and i + 1."],
  faceNormalInverted: ["error", "Normal Inverted", "Its stored normal opposes its winding."],
  faceZeroArea: ["warning", "Zero Area", "It has shrunk to a line or a point.", "ZeroSize"],
  faceBadNormalLength: ["warning", "Bad Normal Length", "Its normal is no unit vector."],
  faceNeighborhoodNotSet: ["warning", "Neighborhood Not Set", "It lists no edges.", "Neighborhood"],
  faceConcave: ["notice", "Concave", "One of its corners points inward.", "Concave"],
  faceDuplicate: ["warning", "Duplicate", "An earlier face has the same ring of nodes."],
  faceInverted: ["error", "Inverted", "It is wound against its surface.", "Inverted"],
  hole: ["notice", "Hole", "Open edges form a ring.", "Holes"],
};

/** Every kind of finding, the worst first. */
export function findingTypes(): FindingType[] {
  const types = Object.entries(ROWS).map(([kind, [severity, message, meaning, category]]) => ({
    kind: kind as FindingKind,
    subject: kind.slice(0, 4) as FindingSubject,
    severity,
    message,
    meaning,
    category: category ?? null,
  }));
  return SEVERITIES.flatMap((severity) => types.filter((type) => type.severity === severity));
}

/** How a check says that the node, edge or face `index` has a fault. Repeats are harmless. */
export type Report = (kind: FindingKind, index: number) => void;
