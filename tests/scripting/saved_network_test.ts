import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { createContext, loadNetwork, saveNetwork, WEM } from "fieldbook";
import type { Entry } from "../../modules/formats/mlab/mdl.ts";
import { readMdl } from "../../modules/formats/mlab/mdl_reader.ts";
import { assertClose } from "../support/assert.ts";
import { scratchFolder } from "../support/jupyter.ts";
import { captureLog } from "../support/log.ts";
import { sharedPath, testWithShared } from "../support/shared.ts";

const NETWORK = String.raw`// MDL v1 utf8
// A header that somebody added.
mevislabVersion = 3.6
network { watchlist = "" }
module WEMInitialize {
  internal { frame = "1 2 96 56" moduleGroupName = Shapes }
  fields {
    instanceName<ILABStringField> = Ball  initModel = Octasphere
    initialDeformation = "2.50 2.50 2.50"  gone = 7  initialPosition = "nan 0 0"
  }
}
module WEMInfo { fields { instanceName = Info globalNumNodes = 99 } }
module WEMInfo { fields { instanceName = Later } }
module WEMModify { fields { instanceName = Off autoUpdate = FALSE autoClear = TRUE } }
module Fancy { fields { instanceName = Filter radius = 3 script = "*print("hi")*" } }
module WEMLoad { fields { filename = "$(NETWORK)/absent.stl" } }
module SoCube { }
module SoSphere { }
module SoGroup { }
connections {
  Info.inWEM = Ball.outWEM
  Filter.input = Ball.outWEM
  Later.inWEM = Filter.output
  SoSphere.radius = Filter.radius
  SoGroup.children = "SoSphere.self Filter.scene Nobody.self SoCube.self"
  Info.nothing = Ball.label
}
networkModel { parentItems { 0 { MLABNetworkModelItem MLABNoteItem { text = "A note" } } } }
`;

function load(path: string) {
  let context!: ReturnType<typeof loadNetwork>;
  return { log: captureLog(() => context = loadNetwork(path)), context };
}

function loadText(text: string, folder: string) {
  Deno.writeTextFileSync(join(folder, "in.mlab"), text);
  return load(join(folder, "in.mlab"));
}

/** All that a file says, whatever its spacing and quoting. */
function contentOf(path: string) {
  const plain = (
    { name, value, children, comments = [] }: Entry,
  ): unknown => [name, value, children?.map(plain), comments.filter((c) => c !== "// MDL v1 utf8")];
  const { entries, comments } = readMdl(Deno.readFileSync(path));
  return [entries.map(plain), comments];
}

Deno.test("loadNetwork computes what it can, and reports the rest", () => {
  using folder = scratchFolder();
  const { context, log } = loadText(NETWORK, folder.path);
  assertClose(context.field("Info.globalSize").value, [5, 5, 5]);
  assert.match(context.module("Later").getStatus().message, /Filter: .* no module Fancy/);
  assert.equal(context.field("Filter.script").value, 'print("hi")');
  assert.equal(context.field("SoSphere.radius").value, 3);
  assert.equal(context.field("Off.updateMode").value, "AutoClear");
  assert.deepEqual(
    context.field("SoGroup.children").state.sources.map(({ path }) => path),
    ["SoSphere.self", "Filter.scene", "SoCube.self"],
  );
  assert.deepEqual(context.loadProblems().map(({ kind, subject, line }) => [kind, subject, line]), [
    ["field", "Ball.gone", 9],
    ["value", "Ball.initialPosition", 9],
    ["module", "Filter", 15],
    ["data", "WEMLoad", 16],
    ["connection", "SoGroup.children", 25],
    ["connection", "Info.nothing", 26],
  ]);
  assert.equal(log.length, 1);
  assert.match(log[0], /Missing modules: Fancy/);
  assert(log[0].includes(join(folder.path, "absent.stl")));
});

Deno.test("a round trip loses nothing, and an edit changes only itself", () => {
  using folder = scratchFolder();
  const [source, copy] = ["in.mlab", "out.mlab"].map((name) => join(folder.path, name));
  const { context } = loadText(NETWORK, folder.path);
  saveNetwork(context, copy);
  assert.deepEqual(contentOf(copy), contentOf(source));

  context.field("Filter.radius").value = "4";
  context.field("Filter.instanceName").value = "Sieve";
  context.module("SoCube").remove();
  context.addModule("WEMSmooth");
  context.connectField("WEMSmooth.inWEM", "Ball.outWEM");
  context.connectField("Info.inWEM", "WEMSmooth.outWEM");
  saveNetwork(context, copy);
  const again = load(copy).context;
  assert.deepEqual(again.modules(), context.modules());
  assert.equal(again.field("SoSphere.radius").value, 4);
  assert.equal(again.field("Later.inWEM").connectedField()?.fullName(), "Sieve.output");
  assert.equal(again.field("Info.globalRadius").value, context.field("Info.globalRadius").value);
  assert.match(Deno.readTextFileSync(copy), /initialDeformation = "2.50 2.50 2.50"\s+gone = 7/);
});

Deno.test("a network made by a script comes back with its values, markers and connections", () => {
  using folder = scratchFolder();
  const path = join(folder.path, "made.mlab");
  const context = createContext();
  const list = context.addModule("XMarkerListContainer", "List").field("outXMarkerList").object()!;
  list.add([0.1 + 0.2, 2, 3], [0, 0, 1], 2, "tip, left");
  context.addModule("XMarkerListTransformation", "Move").field("matrix")
    .setStringValue("1 0 0 5, 0 1 0 0, 0 0 1 0, 0 0 0 1");
  context.connectField("Move.inputXMarkerList", "List.outXMarkerList");
  context.addModule("WEMInfo").field("inWEM").setObject(WEM.from([]));
  assert.match(captureLog(() => saveNetwork(context, path))[0], /cannot hold .* WEMInfo\.inWEM/);

  const { context: again, log } = load(path);
  assert.deepEqual(log, []);
  assert.deepEqual(again.field("List.outXMarkerList").object().getMarkers(), list.getMarkers());
  assertClose(again.field("Move.outputXMarkerList").object().positions, [5.3, 2, 3]);
});

Deno.test("loading writes no file, even where a network saves by itself", () => {
  using folder = scratchFolder();
  const { context } = loadText(
    `module XMarkerListContainer { fields { instanceName = List listString = "[(1 2 3)]" } }
    module SaveBase { fields { filename = "$(NETWORK)/list.xml" autoSave = TRUE } }
    module WEMInitialize { }
    module WEMSave { fields { filename = "$(NETWORK)/cube.stl" } }
    connections {
      SaveBase.inObject = List.outXMarkerList
      WEMSave.inWEM = WEMInitialize.outWEM  WEMSave.save = WEMInitialize.outWEM
    }`,
    folder.path,
  );
  const written = () => ["list.xml", "cube.stl"].map((name) => existsSync(join(folder.path, name)));
  assert.deepEqual(written(), [false, false]);
  context.field("List.add").touch();
  context.field("WEMInitialize.initModel").value = "Icosahedron";
  assert.deepEqual(written(), [true, true]);
});

Deno.test("only those unknown fields are reported that would change something", () => {
  using folder = scratchFolder();
  const { context } = loadText(
    `module WEMInitialize { fields {
      selectedTab = 2  drawEdges = FALSE  faceDiffuseColor = "0.7921569943 0.7921569943 0.7921569943"
      drawNodes = TRUE  faceAmbientColor = "1 0 0"  frameRate = 7
    } }
    module SoExaminerViewer { fields { frameRate = 7 } }`,
    folder.path,
  );
  assert.deepEqual(
    context.loadProblems().map(({ subject }) => subject),
    ["drawNodes", "faceAmbientColor", "frameRate"].map((name) => `WEMInitialize.${name}`),
  );
});

Deno.test("a slice module's unknown fields are reported only where they ask for something", () => {
  using folder = scratchFolder();
  const { context } = loadText(
    `module View2DExtensions { fields { zoomMouseButton2 = PRESSED slicerOn = TRUE panOn = FALSE } }
    module SoGVRVolumeRenderer { fields { toneShadingAngle = 45 toneShading = TRUE boundaryEnhancement = FALSE } }`,
    folder.path,
  );
  assert.deepEqual(context.loadProblems().map(({ subject }) => subject), [
    "View2DExtensions.panOn",
    "SoGVRVolumeRenderer.toneShading",
  ]);
});

Deno.test("saved rings and vectors of four numbers load as they were", () => {
  using folder = scratchFolder();
  const { context } = loadText(
    `module WEMInitialize { }  module WEMModify { }  module WEMInfo { }
    module Unknown { fields { vector2 = "5 0 0 0" } }
    connections {
      WEMModify.scale = WEMInfo.globalSize  WEMModify.translate = Unknown.vector2
      WEMInfo.inWEM = WEMModify.outWEM  WEMModify.inWEM = WEMInitialize.outWEM
    }`,
    folder.path,
  );
  assert.deepEqual(context.loadProblems().map(({ kind }) => kind), ["module"]);
  assertClose(context.field("WEMInfo.globalSize").value, [1, 1, 1]);
  assertClose(context.field("WEMInfo.globalCenter").value, [5, 0, 0]);
});

Deno.test("a file that is no network is refused with its name", () => {
  using folder = scratchFolder();
  for (const text of ["", "colour = red"]) {
    assert.throws(() => loadText(text, folder.path), /in\.mlab: This is no MeVisLab network/);
  }
});

testWithShared("all 25 sample networks load, settle and round-trip", () => {
  using folder = scratchFolder();
  const samples = sharedPath("samples/mevislab/networks");
  const names = [...Deno.readDirSync(samples)].map(({ name }) => name);
  assert.equal(names.length, 25);
  for (const name of names) {
    const text = Deno.readTextFileSync(join(samples, name));
    const { context } = load(join(samples, name));
    assert.equal(context.modules().length, text.match(/^module /gm)?.length ?? 0, name);
    saveNetwork(context, join(folder.path, name));
    assert.deepEqual(contentOf(join(folder.path, name)), contentOf(join(samples, name)), name);
    captureLog(() => {
      for (const module of context.instances()) {
        const { code, message } = module.getStatus();
        assert.notEqual(code, "Internal error", `${name}: ${module.name}: ${message}`);
      }
    });
  }
});

Deno.test("children from addChild are saved in their place, or else named in a warning", () => {
  using folder = scratchFolder();
  const path = join(folder.path, "scene.mlab"), ctx = createContext();
  const [cube, ball, cone] = (["SoCube", "SoSphere", "SoCone"] as const).map((type) =>
    ctx.addModule(type)
  );
  const group = ctx.addModule("SoGroup", "Root", { children: ball }).object();
  group.insertChild(cube.object(), 0);
  group.addChild(cone.object());
  ctx.addModule("SoWEMRenderer").object().inExtensions = ctx.addModule("SoWEMRendererEdges")
    .object();
  ctx.addModule("SoRotationXYZ", "Turn", {
    angle: ctx.addModule("XMarkerListDistance").field("outManhattanDistanceField"),
  });
  assert.deepEqual(captureLog(() => saveNetwork(ctx, path)), []);
  assert.doesNotMatch(Deno.readTextFileSync(path), /nan/i);
  const again = loadNetwork(path), root = again.module("Root")!.object();
  assert.deepEqual([0, 1, 2].map((i) => root.getChild(i).getName()), [
    "SoCube",
    "SoSphere",
    "SoCone",
  ]);
  assert(again.field("SoWEMRenderer.inExtensions").isConnected());

  root.addChild(root.getChild(0));
  root.addChild(root.getChild(1).copy());
  root.addChild(again.module("Turn")!.object());
  const [warning, ...more] = captureLog(() => saveNetwork(again, path));
  assert.match(warning, /cannot hold these children: SoCube in Root, SoSphere in Root\. Make each/);
  assert.deepEqual([more, loadNetwork(path).module("Root")!.object().getNumChildren()], [[], 4]);
});
