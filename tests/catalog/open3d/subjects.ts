import { loadWEM, WEM } from "../../../mod.ts";
import { bunny, dragon } from "../../../notebooks/data.ts";

/** The real surfaces that Open3D's answers are about. `shifted` is the bunny, a little aside. */
export async function subjects(): Promise<Record<"bunny" | "shifted" | "dragon", WEM>> {
  const { positions, faces } = await bunny();
  return {
    bunny: WEM.from({ positions, faces }),
    shifted: WEM.from({
      positions: positions.map(([x, y, z]) => [x + 1.3, y + 0.7, z + 0.4]),
      faces,
    }),
    dragon: withoutFlaps(loadWEM(await dragon(4))),
  };
}

/** Two faces back to back enclose nothing, so our cuts leave them out. Open3D's count both. */
function withoutFlaps(wem: WEM): WEM {
  const { positions, indices } = wem.toTriangles();
  const faces = Array.from(
    { length: indices.length / 3 },
    (_, i) => [...indices.slice(3 * i, 3 * i + 3)],
  );
  const twins = Map.groupBy(faces, (face) => String(face.toSorted()));
  return WEM.from({
    positions,
    faces: [...twins.values()].flatMap((own) => own.slice(0, own.length % 2)),
  });
}
