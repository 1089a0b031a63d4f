import { loadPointCloud } from "./cloud/load_point_cloud.ts";
import { loadContours } from "./contours/load_contours.ts";
import { loadImage } from "./image/load_image.ts";
import { extensionOf, FormatError } from "./io/mod.ts";
import { loadMarkers } from "./markers/load_markers.ts";
import { loadWEM } from "./mesh/load_wem.ts";

const MESHES = /^\.(stl|ply|obj|off|vt[kpu]|wem|glb|gltf|gii)$/;
const CLOUDS = /^\.(pcd|xyz|pts)$/;
const MARKERS = /^\.(xml|fcsv|json|csv|tsv|txt)$/;
const LOADERS = { loadImage, loadWEM, loadContours, loadPointCloud };

/**
 * What a file holds, of whatever kind. DICOM and FreeSurfer files have any name, so whatever is not
 * known is tried as an image. A loader that meets another kind names the right one in its refusal.
 */
export function loadAnything(path: string): object {
  const extension = Deno.statSync(path).isDirectory ? "" : extensionOf(path);
  if (MARKERS.test(extension)) return loadMarkers(path);
  if (CLOUDS.test(extension)) return loadPointCloud(path);
  try {
    return MESHES.test(extension) ? loadWEM(path) : loadImage(path);
  } catch (error) {
    const problem = error instanceof FormatError ? error.problem : "";
    const named = Object.entries(LOADERS).find(([name]) =>
      problem.includes(`Read it with ${name}`)
    );
    if (!named) throw error;
    return named[1](path);
  }
}
