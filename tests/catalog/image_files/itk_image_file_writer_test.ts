import assert from "node:assert/strict";
import {
  createContext,
  CSOList,
  loadImage,
  PagedImage,
  runModule,
  save,
  WEM,
} from "../../../mod.ts";
import { assertClose } from "../../support/assert.ts";
import { inTempFolder } from "../../formats/support.ts";

const input0 = PagedImage.from({ data: [0, 1.6, 300], extent: [3] });

Deno.test("itkImageFileWriter writes on request, in the type and with the origin asked for", () =>
  inTempFolder((folder) => {
    const fileName = `${folder}/a.mha`, text = () => Deno.readTextFileSync(fileName);
    const writer = createContext().addModule("itkImageFileWriter", "Writer", { input0, fileName });
    assert.throws(text, Deno.errors.NotFound);
    writer.field("save").touch();
    assert.deepEqual([loadImage(fileName).data, writer.field("info").value], [
      input0.data,
      `Saved ${fileName}`,
    ]);
    assert.match(text(), /CompressedData = False[^]*Offset = 0.5 0.5 0.5/);
    runModule("itkImageFileWriter", {
      input0,
      fileName,
      useCompression: true,
      correctSubVoxelShift: false,
      outputVoxelType: "unsigned int8",
    });
    assert.match(text(), /CompressedData = True[^]*Offset = 0 0 0/);
    assert.deepEqual(loadImage(fileName).data, Uint8Array.of(0, 2, 255));
    assert.throws(() => runModule("itkImageFileWriter", { fileName }), /input0/);
  }));

Deno.test("the file modules pass on the options of their calls", () =>
  inTempFolder((folder) => {
    save(input0, `${folder}/a.nii`);
    Deno.writeTextFileSync(`${folder}/names.txt`, "300 bone 255 255 0 255");
    const { output0 } = runModule("ImageLoad", {
      filename: `${folder}/a.nii`,
      labelFile: `${folder}/names.txt`,
    });
    assert.equal(output0.labels.get(300)?.name, "bone");

    const positions = [0, 0, 0, 4, 0, 0, 0, 3, 0],
      inWEM = WEM.from({ positions, faces: [0, 1, 2], valueLists: { depth: [1, 2, 3] } });
    for (const filename of [`${folder}/a.gii`, `${folder}/a.glb`]) {
      createContext().addModule("WEMSave", "Writer", { inWEM, filename, viewerFrame: true }).field(
        "save",
      ).touch();
      const { outWEM } = runModule("WEMLoad", {
        filename,
        valueFiles: `${folder}/a.gii;`,
        generateEdges: false,
      });
      assertClose(outWEM.patches[0].positions, positions, 1e-5);
      assert.deepEqual([
        outWEM.patches[0].getPrimitiveValueLists().length,
        outWEM.patches[0].getNumEdges(),
      ], [2, 3]);
    }

    runModule("SaveBase", {
      inObject: CSOList.from([{ points: positions }]),
      filename: `${folder}/a.vtp`,
    });
    assert.equal(runModule("CSOLoad", { fileName: `${folder}/a.vtp` }).outCSOList.getLength(), 12);
  }));
