/** Small solids whose measures are known. */
export interface Solid {
  positions: number[][];
  faces: number[][];
}

/** Six quads that face outward: bottom, top, front, back, left, right. */
export const box = (size: number[], corner = [0, 0, 0]): Solid => ({
  positions: [0, 1, 2, 3, 4, 5, 6, 7].map((i) => size.map((s, a) => corner[a] + s * (i >> a & 1))),
  faces: [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]],
});

export const cubeAt = (size: number, corner = [0, 0, 0]) => box([size, size, size], corner);

export const insideOut = ({ positions, faces }: Solid): Solid => ({
  positions,
  faces: faces.map((face) => face.toReversed()),
});

export const without = ({ positions, faces }: Solid, ...removed: number[]): Solid => ({
  positions,
  faces: faces.filter((_, face) => !removed.includes(face)),
});

/** Several solids in one patch. */
export const joined = (...solids: Solid[]): Solid =>
  solids.reduce((all, { positions, faces }) => ({
    positions: [...all.positions, ...positions],
    faces: [...all.faces, ...faces.map((face) => face.map((node) => node + all.positions.length))],
  }));

/** Each face with nodes of its own. */
export const soupOf = ({ positions, faces }: Solid): Solid =>
  joined(...faces.map((face) => ({
    positions: face.map((node) => positions[node]),
    faces: [face.map((_, i) => i)],
  })));
