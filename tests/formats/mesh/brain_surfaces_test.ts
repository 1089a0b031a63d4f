import assert from "node:assert/strict";
import { loadWEM } from "../../../modules/formats/mesh/load_wem.ts";
import { save } from "../../../modules/formats/save.ts";
import { WEM } from "../../../modules/geometry/wem/wem.ts";
import { assertClose } from "../../support/assert.ts";
import { fuzz } from "../../support/fuzz.ts";
import { readAnnotation } from "../../../modules/formats/mesh/freesurfer.ts";
import { inTempFolder, withPythonModule } from "../support.ts";
import { fuzzGeometry, listsOf, meshFrom, packed, savedBytes, withWarnings } from "./support.ts";

const RAS = [1, 2, 3, 5, 2, 3, 1, 8, 3, 1, 2, 4.5], LPS = RAS.map((v, i) => i % 3 < 2 ? -v : v);
const FACES = [0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2], DEPTH = [1.5, 2.5, 0, -1];
const ours = () =>
  WEM.from({ positions: LPS, faces: FACES, valueLists: { "a <b>": DEPTH }, label: "left" });
const asText = () => new TextDecoder().decode(savedBytes(ours(), "a.gii", { encoding: "ascii" }));

Deno.test("GIfTI and FreeSurfer files go to and from nibabel", () =>
  withPythonModule(new URL("brain_surfaces.py", import.meta.url), "exchange", (folder, theirs) => {
    assert.deepEqual(theirs.ours, Array(3).fill([RAS, FACES, DEPTH]));
    for (const name of ["ASCII.gii", "B64BIN.gii", "B64GZ.gii", "lh.white"]) {
      const [wem, warnings] = withWarnings(() => loadWEM(`${folder}/${name}`));
      assert.deepEqual([[...wem.patches[0].positions], warnings], [LPS, ""], name);
      assertClose(wem.getVolume(), 6);
      if (name !== "lh.white") assert.deepEqual(listsOf(wem.patches[0]), { "node depth": DEPTH });
    }
    const [pial, warning] = withWarnings(() => loadWEM(`${folder}/lh.pial`));
    assertClose(pial.patches[0].positions, theirs.onScan, 1e-4);
    assert.match(warning, /Moved from FreeSurfer's surface space onto its scan/);

    const withValues = (...names: string[]) =>
      loadWEM(`${folder}/lh.white`, { values: names.map((name) => `${folder}/${name}`) })
        .patches[0];
    const patch = withValues("lh.thickness", "lh.sig.mgh", "lh.atlas.label.gii", "lh.aparc.annot");
    assert.deepEqual(listsOf(patch), {
      "node thickness": DEPTH,
      "node sig": DEPTH,
      "node atlas": [7, 7, 0, 7],
      "node aparc": [1, 0, -1, 1],
    });
    assertClose(patch.colors!.subarray(8), [1, 1, 1, 1, 1, 0, 0.2, 1]);
    assertClose(withValues("lh.atlas.label.gii").colors!.subarray(0, 4), [1, 0.5, 0, 1]);
    for (const name of ["lh.thickness", "lh.atlas.label.gii"]) {
      assert.throws(
        () => loadWEM(`${folder}/${name}`),
        /holds no nodes. Give it as the option "values"/,
      );
      assert.throws(
        () => meshFrom("a.obj", "v 0 0 0\nf 1 1 1", { values: `${folder}/${name}` }),
        /4 values for 1 nodes/,
      );
    }
    for (const name of ["ASCII.gii", "B64GZ.gii", "lh.pial"]) {
      fuzzGeometry(Deno.readFileSync(`${folder}/${name}`), "");
    }
    fuzz(Deno.readFileSync(`${folder}/lh.aparc.annot`), readAnnotation);
  }, (folder) => {
    for (const encoding of ["ascii", "binary", "compressed"] as const) {
      save(ours(), `${folder}/ours_${encoding}.gii`, { encoding });
    }
  }));

Deno.test("GIfTI is always in RAS, and comes back with its names", () => {
  const [patch] = meshFrom("a.gii", asText(), { space: "LPS" }).patches;
  assert.deepEqual([[...patch.positions], patch.getLabel(), listsOf(patch)], [LPS, "left", {
    "node a <b>": DEPTH,
  }]);
  assert.throws(() => savedBytes(ours(), "a.gii", { space: "LPS" }), /has its own space/);
});

Deno.test("only a GIfTI matrix into the scanner's space is applied", () => {
  const moved = asText().replace("1 0 0 0\n", "1 0 0 10\n").replace(
    "<DataSpace>NIFTI_XFORM_SCANNER_ANAT",
    "<DataSpace>NIFTI_XFORM_UNKNOWN",
  );
  for (
    const [text, x, note] of [[moved, -11, /is applied/], [
      moved.replace("SCANNER_ANAT", "TALAIRACH"),
      -1,
      /TALAIRACH is not applied/,
    ]] as const
  ) {
    const [wem, warning] = withWarnings(() => meshFrom("a.gii", text));
    assert.equal(wem.patches[0].positions[0], x);
    assert.match(warning, note);
  }
});

Deno.test("GIfTI data may lie in a file beside it, and nowhere else", () =>
  inTempFolder((folder) => {
    const external = (name: string) => {
      const text = asText().replace('"ASCII" Endian="Little', '"ExternalFileBinary" Endian="Big')
        .replace('Name="" ExternalFileOffset="0"', `Name="${name}" ExternalFileOffset="4"`);
      Deno.writeTextFileSync(`${folder}/a.gii`, text);
      return loadWEM(`${folder}/a.gii`);
    };
    Deno.writeFileSync(`${folder}/a.dat`, packed("Float32", [9, ...RAS.map((v) => 2 * v)], false));
    assertClose(external("a.dat").getVolume(), 48);
    for (const name of [`${folder}/a.dat`, "../a.dat"]) {
      assert.throws(() => external(name), /in its own folder/);
    }
    assert.throws(
      () => meshFrom("a.gii", asText().replace('Dim0="4"', 'Dim0="400000000"')),
      /decompression bomb/,
    );
  }));
