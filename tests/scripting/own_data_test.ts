import assert from "node:assert/strict";
import { join, relative } from "node:path";
import { defineModule, field, loadNetwork, PagedImage, save, saveNetwork } from "fieldbook";
import { scratchFolder } from "../support/jupyter.ts";
import { captureLog } from "../support/log.ts";

const NETWORK = String.raw`
module LocalImage { fields { instanceName = First name = $(NoSuchFolder)/T1/scan.dcm } }
module ImageLoad { fields { instanceName = Second filename = "C:\\Data\\T2\\scan.dcm" } }
module XMarkerListContainer { fields { name = tip } }`;

function prepare(folder: string, text = NETWORK) {
  const [path, one, two] = ["net.mlab", "one.nii", "two.nii"].map((name) => join(folder, name));
  Deno.writeTextFileSync(path, text);
  save(PagedImage.from({ data: [1], extent: [1] }), one);
  save(PagedImage.from({ data: [2], extent: [1] }), two);
  return { path, one, two };
}

const voxelsOf = (network: ReturnType<typeof loadNetwork>) =>
  ["First.outImage", "Second.output0"].map((name) => network.field(name).object().data[0]);

Deno.test("absent data is reported with the call that puts other files in its place", () => {
  using folder = scratchFolder();
  const { path, one } = prepare(folder.path);
  const [warning] = captureLog(() => loadNetwork(path));
  assert(warning.endsWith('loadNetwork(path, { files: { "scan.dcm": yourFile } })'), warning);
  const files = { "scan.dcm": `${one}.typo` };
  const [second] = captureLog(() => loadNetwork(path, { files }));
  assert.match(second, /one\.nii\.typo: There is no such file$/);
});

Deno.test("own files replace those named, the longest key first, and are saved", () => {
  using folder = scratchFolder();
  const { path, one, two } = prepare(folder.path), copy = join(folder.path, "copy.mlab");
  const files = { "T2/scan.dcm": relative(Deno.cwd(), two), "scan.dcm": one };
  const network = loadNetwork(path, { files });
  assert.deepEqual([voxelsOf(network), network.loadProblems()], [[1, 2], []]);
  assert.equal(network.field("Second.filename").value, two);
  saveNetwork(network, copy);
  assert.deepEqual(voxelsOf(loadNetwork(copy)), [1, 2]);
});

Deno.test("a key that names no file of the network is refused", () => {
  using folder = scratchFolder();
  const { path, one } = prepare(folder.path);
  for (const key of ["can.dcm", "scan.dmc", "tip", ""]) {
    assert.throws(
      () => loadNetwork(path, { files: { [key]: one } }),
      /Unknown data file.*scan\.dcm/,
    );
  }
  assert.throws(() => loadNetwork(path, { files: one as never }), /files must be a record/);
  assert.throws(() => loadNetwork(path, { file: {} } as never), /Did you mean "files"/);
});

Deno.test("a local macro is filled by the user's module of its name, but not by a built-in", () => {
  using folder = scratchFolder();
  const macro = (type: string) => `module ${type} { internal { localMacro = 1 } fields { n = 4 } }`;
  const { path } = prepare(folder.path, macro("MacroOfMine") + macro("Threshold"));
  defineModule({
    type: "MacroOfMine",
    summary: "Doubles.",
    parameters: { n: field.double(0) },
    outputs: { twice: field.double(0) },
    compute: ({ n }) => ({ twice: 2 * n }),
  });
  captureLog(() => {
    const network = loadNetwork(path), [problem, ...more] = network.loadProblems();
    assert.deepEqual([network.field("MacroOfMine.twice").value, more], [8, []]);
    assert.match(problem.message, /Threshold, a local macro: rebuild it with defineModule/);
  });
});
