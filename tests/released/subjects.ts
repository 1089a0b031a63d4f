/** What each release has saved into its folder here. It uses only what the first release had. */
import { createContext, PagedImage, PointCloud, WEM, XMarkerList } from "fieldbook";

export const PATCHES = [
  {
    id: 7,
    label: "Leber größer",
    description: 'a "roof", with 100% slope',
    positions: [[0, 0, 0], [2, 0, 0], [2, 3, 0], [0, 3, 0], [1, 1.5, 0.1]],
    faces: [[3, 2, 1, 0], [0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]],
    colors: [[1, 0, 0, 1], [0, 1, 0, 1], [0, 0, 1, 1], [1, 1, 0, 1], [0, 1, 1, 1]],
    valueLists: { "Wall thickness": [0.1, 0.2, 0.3, 0.4, 0.5] },
  },
  {
    id: 9,
    label: "tip",
    description: "",
    positions: [[10, 20, 30], [11, 20, 30], [10, 21.1, 30]],
    faces: [[0, 1, 2]],
    colors: [[1, 1, 1, 1], [1, 1, 1, 1], [1, 0, 1, 1]],
    valueLists: { "Wall thickness": [-1, 1e-9, 3] },
  },
];

export const MARKERS = [
  { pos: [1.1, -2, 3, 0, 4, 0], vec: [0, 0.5, 1], type: 2, name: "=Nasion, links (ü)", id: 5 },
  { pos: [1e6, 1 / 3, -7, 1, 0, 2], vec: [1, 0, 0], type: 0, name: "tip", id: 3 },
];

export const POINTS = [[1, 2, 3], [0.1, -5, 6]];

export const IMAGE = {
  data: Int16Array.from({ length: 24 }, (_, i) => 100 * i - 1000),
  extent: [3, 2, 2, 1, 2, 1],
  voxelToWorld: [[0, -2, 0, 10], [0.5, 0, 0, -20], [0, 0, 3, 30], [0, 0, 0, 1]],
};

export const FIELDS = {
  "Box.initialDeformation": [2, 3, 4],
  "Moved.translate": [1, 0, -0.1],
  "Moved.label": 'two "words" {here}',
  "Info.autoClear": false,
  "Path.listString": "[(0 0 0) #1 :entry, (3 4 0) #2 :target]",
  "Distance.onInputChangeBehavior": "Update",
  "Skin.faceDiffuseColor": [0.25, 0.5, 1],
  "View.lutCenter": 0.25,
};

export const CONNECTIONS = [
  ["Moved.inWEM", "Box.outWEM"],
  ["Info.inWEM", "Moved.outWEM"],
  ["Skin.inWEM", "Moved.outWEM"],
  ["Size.x", "Info.surfaceVolume"],
  ["Scene.children", "Paint.self"],
  ["Scene.children", "Skin.self"],
  ["View.inImage", "Pattern.output0"],
];

export function network() {
  const net = createContext();
  const types = {
    ...{ Box: "WEMInitialize", Moved: "WEMModify", Info: "WEMInfo", Size: "ComposeVector3" },
    ...{ Path: "XMarkerListContainer", Distance: "XMarkerListDistance", Pattern: "TestPattern" },
    ...{ Skin: "SoWEMRenderer", Paint: "SoMaterial", Scene: "SoSeparator", View: "View2D" },
  };
  for (const [name, type] of Object.entries(types)) net.addModule(type, name);
  for (const [destination, source] of CONNECTIONS) net.connectField(destination, source);
  for (const [path, value] of Object.entries(FIELDS)) net.field(path).value = value;
  return net;
}

const named = (object, names: string, options = {}) =>
  names.split(" ").map((name) => ({ name, object, options }));
const mesh = WEM.from(PATCHES), markers = XMarkerList.from(MARKERS), RAS = { space: "RAS" };

export const FILES = [
  ...named(mesh, "mesh.vtp mesh.ply mesh.obj mesh.off"),
  ...named(mesh, "mesh_ras.vtp mesh_ras.ply mesh_ras.obj mesh_ras.off mesh_ras.stl", RAS),
  ...named(mesh, "mesh_text.vtp mesh_text.ply mesh_text.stl", { encoding: "ascii", ...RAS }),
  ...named(markers, "markers.xml markers.txt markers.mrk.json markers.fcsv markers.csv"),
  ...named(markers, "markers_ras.mrk.json markers_ras.fcsv markers_ras.tsv", RAS),
  ...named(PointCloud.from(POINTS), "cloud.pcd cloud.ply", RAS),
  ...named(PagedImage.from(IMAGE), "image.nii.gz image.nrrd"),
];
