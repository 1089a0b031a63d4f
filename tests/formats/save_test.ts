import assert from "node:assert/strict";
import { loadImage } from "../../modules/formats/image/load_image.ts";
import { loadMarkers } from "../../modules/formats/markers/load_markers.ts";
import { save } from "../../modules/formats/save.ts";
import { CurveList } from "../../modules/geometry/curves/curves.ts";
import { PagedImage } from "../../modules/geometry/image/paged_image.ts";
import { XMarkerList } from "../../modules/geometry/markers/marker_list.ts";
import { inTempFolder } from "./support.ts";

Deno.test("save picks the writer by the kind of object, and hands on the options", () =>
  inTempFolder((folder) => {
    save(XMarkerList.from([[1, 2, 3]]), `${folder}/a.fcsv`, { space: "RAS" });
    assert.match(Deno.readTextFileSync(`${folder}/a.fcsv`), /-1,-2,3/);
    assert.equal(loadMarkers(`${folder}/a.fcsv`).getMarker(0).pos[1], 2);
    const image = PagedImage.from({ data: Uint8Array.of(4, 5), extent: [2, 1, 1] });
    save(image, `${folder}/a.nii.gz`);
    assert.deepEqual([...loadImage(`${folder}/a.nii.gz`).data], [4, 5]);
    assert.throws(
      () => save(image, `${folder}/a.nii`, { space: "RAS" }),
      /Unknown save option "space"/,
    );
    save(CurveList.from([{ x: [1], y: [7] }]), `${folder}/a.csv`);
    assert.match(Deno.readTextFileSync(`${folder}/a.csv`), /1,7/);
    assert.throws(
      () => save([1, 2] as never, `${folder}/a.csv`),
      /save takes a WEM, .* got \[1, 2\]/,
    );
  }));
