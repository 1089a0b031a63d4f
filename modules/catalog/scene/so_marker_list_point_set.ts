import { defineModule } from "../../network/definition.ts";
import {
  MARKER_POINT_SET_FIELDS,
  SoMarkerListPointSet as Node,
} from "../../scene/nodes/marker_renderers.ts";

export const SoMarkerListPointSet = defineModule({
  type: "SoMarkerListPointSet",
  summary: "Draws markers as a point set.",
  keywords: ["landmarks", "points", "dots", "sprites"],
  details:
    `Below an SoPointSpriteRenderer the points become spheres. The colours come from a palette of ten that repeats. A marker belongs to the time point that its t coordinate rounds down to.`,
  example: `import { ctx, show, XMarkerList } from "fieldbook";

const points = ctx.addModule("SoMarkerListPointSet", "Points");
points.field("inMarkers").setObject(XMarkerList.from([[0, 0, 0], [3, 0, 0], [0, 0, 3]]));
points.field("colorMode").value = "COLOR_BY_INDEX";
await show(points);`,
  ...MARKER_POINT_SET_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
