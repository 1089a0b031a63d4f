/** What the pages of a TIFF file mean, by the descriptions of ImageJ, OME and tifffile. @module */
import { FormatError, parseNumber, unescapeXml } from "../../io/mod.ts";
import { lengthUnit } from "../../io/units.ts";
import { bytesPerVoxel } from "../voxel_bytes.ts";
import { paletteLabels, type Picture, type PictureFile } from "./picture.ts";
import { MAX_PAGES, type TiffPage, tiffPages } from "./tiff_directories.ts";
import { tiffPicture } from "./tiff_pixels.ts";

const INDEXED = 3, CENTIMETRE = 3;
/** The bits of NewSubfileType for a preview and for a transparency mask. */
const AUXILIARY = 0b101;

export function openTiff(bytes: Uint8Array): PictureFile {
  const pages = tiffPages(bytes).filter((page) => !(page.number("NewSubfileType", 0) & AUXILIARY));
  const [first] = pages;
  if (!first) throw new FormatError("The file has no page");
  const text = first.description(), pictures = pages.map((page) => tiffPicture(page));
  const described = text.startsWith("ImageJ=")
    ? byImageJ(text, first, pictures)
    : /<(\w+:)?OME\b/.test(text)
    ? byOme(text, pictures)
    : { pictures, layout: shapedLayout(text, pictures), spacing: metricSpacing(first) };
  const { c = 1, z = described.pictures.length, t = 1 } = described.layout ?? {};
  if (
    ![c, z, t].every((size) => Number.isInteger(size) && size > 0) ||
    c * z * t !== described.pictures.length
  ) {
    throw new FormatError(
      `It describes ${c} channels, ${z} slices and ${t} time points, but has ${described.pictures.length} pages. ` +
        "Export one whole image into one file",
    );
  }
  return { ...described, palette: paletteOf(first) };
}

function paletteOf(page: TiffPage): PictureFile["palette"] {
  if (page.number("PhotometricInterpretation", 1) !== INDEXED) return undefined;
  const entries = page.numbers("ColorMap"), length = Math.floor(entries.length / 3);
  return paletteLabels(
    Array.from({ length }, (_, i) => [0, 1, 2].map((c) => entries[c * length + i] & 65535)),
    65535,
  );
}

/** The size of a pixel, given the millimetres in the unit of the resolution. */
function pixelSize(page: TiffPage, unit = NaN): number[] {
  return (["XResolution", "YResolution"] as const).map((tag) => {
    const [pixels, units = 1] = page.numbers(tag);
    return unit * units / pixels;
  });
}

/** Dots per inch are what programs write when they know nothing, so only centimetres count. */
function metricSpacing(page: TiffPage): number[] {
  return page.number("ResolutionUnit", 0) === CENTIMETRE ? pixelSize(page, 10) : [];
}

function byImageJ(text: string, page: TiffPage, pages: Picture[]): PictureFile {
  const value = (key: string): string =>
    new RegExp(`^${key}=(.*)`, "m").exec(text)?.[1].trim() ?? "";
  const number = (key: string, missing = 1): number => parseNumber(value(key)) ?? missing;
  const unitOf = (key: string): number =>
    lengthUnit((value(key) || value("unit")).replace(/\\u00b5/i, "µ"))?.(1) ?? NaN;
  const count = number("images", pages.length), c = number("channels"), t = number("frames");
  const { width, height, channels, type } = pages[0],
    size = width * height * channels * bytesPerVoxel(type);
  // Past 4 GiB, and in some exports, the planes follow each other behind a single directory.
  const isBare = pages.length === 1 && count > 1 && count <= MAX_PAGES &&
    count * size <= page.bytes.length &&
    page.number("Compression", 1) === 1;
  return {
    pictures: isBare ? Array.from({ length: count }, (_, i) => tiffPicture(page, i * size)) : pages,
    layout: { c, z: number("slices", count / c / t), t, order: "czt" },
    spacing: [
      pixelSize(page, unitOf("unit"))[0],
      pixelSize(page, unitOf("yunit"))[1],
      number("spacing", NaN) * unitOf("zunit"),
    ],
  };
}

function byOme(text: string, pictures: Picture[]): PictureFile {
  const pixels = /<(?:\w+:)?Pixels\s[^<>]*/.exec(text)?.[0];
  if (!pixels) return { pictures };
  const value = (key: string): string =>
    unescapeXml(new RegExp(`\\s${key}=["']([^"']*)`).exec(pixels)?.[1] ?? "");
  const [c, z, t] = ["SizeC", "SizeZ", "SizeT"].map((key) => parseNumber(value(key)) ?? 1);
  const order = value("DimensionOrder").slice(2).toLowerCase();
  if ([...order].sort().join("") !== "ctz") {
    throw new FormatError("The OME description has no valid DimensionOrder");
  }
  const spacing = ["PhysicalSizeX", "PhysicalSizeY", "PhysicalSizeZ"].map((key) =>
    lengthUnit(value(`${key}Unit`) || "µm")?.(parseNumber(value(key)) ?? NaN)
  );
  return { pictures, layout: { c: c / pictures[0].channels, z, t, order }, spacing };
}

/** tifffile notes the shape of its array, and may name the axes. Unnamed, they are t and z. */
function shapedLayout(text: string, pictures: Picture[]): PictureFile["layout"] {
  const shape = /^\{"shape": \[([\d, ]{1,200})\]/.exec(text)?.[1].split(",").map(Number);
  const outer = shape?.slice(0, pictures[0].channels > 1 ? -3 : -2) ?? [];
  const named = /"axes": "(\w{1,20})"/.exec(text)?.[1].toLowerCase().replace(/[^czt]/g, "") ?? "";
  const axes = new Set(named).size === outer.length ? named : "tz".slice(-outer.length);
  const sizes = [..."czt"].map((axis) => outer[axes.indexOf(axis)] ?? 1);
  // Pages that were appended one by one each have a shape of their own.
  if (outer.every((size) => size === 1)) return undefined;
  const order = [...new Set([...[...axes].reverse(), ..."czt"])].join("");
  return { c: sizes[0], z: sizes[1], t: sizes[2], order };
}
