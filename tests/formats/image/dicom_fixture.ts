/** A small DICOM writer, made from PS3.5, for the layouts that no sample has. */
import { deflateRawSync } from "node:zlib";
import { concat } from "./support.ts";

const DICTIONARY = {
  storageClass: "00020002 UI",
  syntax: "00020010 UI",
  characterSet: "00080005 CS",
  imageType: "00080008 CS",
  instanceUID: "00080018 UI",
  modality: "00080060 CS",
  description: "0008103e LO",
  patientName: "00100010 PN",
  thickness: "00180050 DS",
  sliceSpacing: "00180088 DS",
  triggerTime: "00181060 DS",
  frameTime: "00181063 DS",
  nominalSpacing: "00182010 DS",
  regions: "00186011 SQ",
  unitsX: "00186024 US",
  unitsY: "00186026 US",
  deltaX: "0018602c FD",
  deltaY: "0018602e FD",
  seriesUID: "0020000e UI",
  seriesNumber: "00200011 IS",
  instanceNumber: "00200013 IS",
  position: "00200032 DS",
  orientation: "00200037 DS",
  frameOfReference: "00200052 UI",
  frameContent: "00209111 SQ",
  planePosition: "00209113 SQ",
  planeOrientation: "00209116 SQ",
  timeIndex: "00209128 UL",
  organization: "00209311 CS",
  samples: "00280002 US",
  photometric: "00280004 CS",
  planar: "00280006 US",
  frames: "00280008 IS",
  rows: "00280010 US",
  columns: "00280011 US",
  spacing: "00280030 DS",
  bits: "00280100 US",
  bitsStored: "00280101 US",
  signed: "00280103 US",
  intercept: "00281052 DS",
  slope: "00281053 DS",
  modalityTable: "00283000 SQ",
  tableDescriptor: "00283002 US",
  tableData: "00283006 US",
  measures: "00289110 SQ",
  transformation: "00289145 SQ",
  mappings: "00409096 SQ",
  mappedIntercept: "00409224 FD",
  mappedSlope: "00409225 FD",
  sliceCount: "00540081 US",
  segmentationType: "00620001 CS",
  segments: "00620002 SQ",
  segmentNumber: "00620004 US",
  segmentLabel: "00620005 LO",
  identification: "0062000a SQ",
  segment: "0062000b US",
  portalSpacing: "30020011 DS",
  doseOffsets: "3004000c DS",
  doseScaling: "3004000e DS",
  structures: "30060020 SQ",
  roiNumber: "30060022 IS",
  roiFrame: "30060024 UI",
  roiName: "30060026 LO",
  roiColor: "3006002a IS",
  roiContours: "30060039 SQ",
  contours: "30060040 SQ",
  contourType: "30060042 CS",
  pointCount: "30060046 IS",
  contourData: "30060050 DS",
  roi: "30060084 IS",
  shared: "52009229 SQ",
  perFrame: "52009230 SQ",
  extendedOffsets: "7fe00001 OV",
  floatPixels: "7fe00008 OF",
  pixels: "7fe00010 OW",
  fragments: "7fe00010 OB",
};

export type Tags = { [Name in keyof typeof DICTIONARY]?: unknown };

export const storage = (suffix: string) => `1.2.840.10008.5.1.4.1.1.${suffix}`;
const CT = storage("2");
const EXPLICIT = "1.2.840.10008.1.2.1";
export const IMPLICIT = "1.2.840.10008.1.2";
export const DEFLATED = "1.2.840.10008.1.2.1.99";
export const RLE = "1.2.840.10008.1.2.5";

const long = (value: number) => Uint32Array.of(value);
const item = (bytes: Uint8Array) => concat([0xfe, 0xff, 0, 0xe0], long(bytes.length), bytes);

function valueOf(vr: string, value: unknown, implicit: boolean) {
  const list = [value].flat();
  if (ArrayBuffer.isView(value)) return concat(value);
  if (vr === "US") return concat(Uint16Array.from(list as number[]));
  if (vr === "UL") return concat(Uint32Array.from(list as number[]));
  if (vr === "FD") return concat(Float64Array.from(list as number[]));
  if (vr === "SQ") return concat(...list.map((tags) => item(dataSet(tags as Tags, implicit))));
  if (vr !== "OB") return concat(list.join("\\"));
  const fragments = [new Uint8Array(), ...list as Uint8Array[]];
  return concat(...fragments.map(item), [0xfe, 0xff, 0xdd, 0xe0], long(0));
}

export function dataSet(tags: Tags, implicit = false): Uint8Array {
  return concat(
    ...Object.entries(DICTIONARY).map(([name, entry]) => {
      if (tags[name as keyof Tags] === undefined) return [];
      const [tag, vr] = entry.split(" ");
      const value = valueOf(vr, tags[name as keyof Tags], implicit);
      const padded = concat(value, value.length % 2 ? [vr === "UI" ? 0 : 32] : []);
      const length = long(vr === "OB" ? -1 : padded.length);
      const head = implicit
        ? length
        : /^(O.|SQ)$/.test(vr)
        ? concat(vr, [0, 0], length)
        : concat(vr, Uint16Array.of(padded.length));
      const id = Uint16Array.of(parseInt(tag.slice(0, 4), 16), parseInt(tag.slice(4), 16));
      return concat(id, head, padded);
    }),
  );
}

/** An axial slice of 3 × 2 signed pixels, but for what `tags` change. */
export function dicom({ syntax = EXPLICIT, storageClass = CT, ...tags }: Tags = {}): Uint8Array {
  const body = dataSet({
    modality: "CT",
    patientName: "Secret^Name",
    seriesUID: "1.2.3",
    seriesNumber: 1,
    position: [10, 20, 30],
    orientation: [1, 0, 0, 0, 1, 0],
    spacing: [2, 0.5],
    rows: 2,
    columns: 3,
    bits: 16,
    signed: 1,
    pixels: tags.fragments || tags.floatPixels ? undefined : Int16Array.of(1, 2, 3, 4, 5, 6),
    ...tags,
  }, syntax === IMPLICIT);
  const meta = dataSet({ syntax, storageClass });
  const encoded = syntax === DEFLATED ? deflateRawSync(body) : body;
  return concat(new Uint8Array(128), "DICM", meta, encoded);
}

/** One file for each record, named so that the names say nothing about the order. */
export function series(slices: Tags[], prefix = "") {
  return Object.fromEntries(slices.map((tags, i) => [`${prefix}${i * 7 % 11}_${i}`, dicom(tags)]));
}

/** A slice at height `z` whose pixels are all `value`. */
export const sliceAt = (z: number, value: number, tags: Tags = {}): Tags => ({
  position: [10, 20, z],
  pixels: new Int16Array(6).fill(value),
  ...tags,
});
