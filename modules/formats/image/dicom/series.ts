import { describe } from "../../../math/checks.ts";
import { distance, length } from "../../../math/vector.ts";
import { FormatError } from "../../io/mod.ts";
import type { Attributes } from "./data_set.ts";
import type { Frame } from "./frames.ts";

/** The frames of one series that agree in size, spacing and orientation. */
interface Part {
  readonly uid: string;
  readonly number: string;
  readonly description: string;
  readonly modality: string;
  readonly isMosaic: boolean;
  readonly frames: Frame[];
}

/** In the rounding of their text, the axes of parallel slices differ by less than this share. */
const AXIS_TOLERANCE = 1e-3;
const MAX_PARTS = 2000;
const MAX_LISTED = 40;

/** Sorts the frames of a folder into what can be one image, and picks one of those. */
export class SeriesCollection {
  readonly #parts = new Map<string, Part[]>();
  readonly #faults: { uid: string; number: string; error: FormatError }[] = [];

  /** Notes a file that cannot be read. It stops every load but that of another series by name. */
  addFault(attributes: Attributes, error: FormatError): void {
    this.#faults.push({
      uid: attributes.text("SeriesInstanceUID"),
      number: numberOf(attributes),
      error,
    });
  }

  add(attributes: Attributes, frames: readonly Frame[]): void {
    const series = {
      uid: attributes.text("SeriesInstanceUID"),
      number: numberOf(attributes),
      description: attributes.text("SeriesDescription").slice(0, 64),
      modality: attributes.text("Modality").slice(0, 16),
      isMosaic: attributes.text("ImageType").includes("MOSAIC"),
    };
    const space = attributes.text("FrameOfReferenceUID");
    // Some scanners give each time point of one numbered series a UID of its own.
    const isTimePoint = series.number && space && attributes.element("TemporalPositionIndex");
    const key = [series.number, isTimePoint ? space + series.description : series.uid].join();
    const parts = this.#parts.get(key) ?? [];
    this.#parts.set(key, parts);
    for (const frame of frames) {
      const part = parts.findLast(({ frames }) => fitTogether(frames[0], frame));
      if (part) part.frames.push(frame);
      else if (parts.push({ ...series, frames: [frame] }) > MAX_PARTS) {
        throw new FormatError(`A series has more than ${MAX_PARTS} orientations or sizes`);
      }
    }
  }

  /** The frames of the only series, or of the one with the given name, number, text or UID. */
  choose(wanted: string | number | undefined, notes: string[]): Frame[] {
    const named = this.#named();
    const text = String(wanted).trim();
    const matches = named.filter(([name, { number, description, uid }]) =>
      wanted === undefined || [name, number, description, uid].includes(text)
    );
    const fault = this.#faults.find(({ uid, number }) =>
      wanted === undefined || uid === "" || matches.length === 0 ||
      matches.some(([, part]) => part.uid === uid || part.number === number)
    );
    if (fault) throw fault.error;
    if (named.length === 0) throw new FormatError("There is no DICOM image in it");
    if (matches.length === 0) {
      throw new FormatError(`There is no series ${describe(wanted)}. There are:${listing(named)}`);
    }
    const part = withoutLocalizers(matches.map(([, part]) => part), notes);
    if (!part) {
      throw new FormatError(
        `It holds ${matches.length} DICOM series. Set "series" to one of these:${listing(matches)}`,
      );
    }
    if (part.isMosaic) {
      throw new FormatError(
        "The series is a Siemens mosaic, whose slices are tiles of one picture. Convert it to " +
          "NIfTI first, for instance with dcm2niix",
      );
    }
    return part.frames;
  }

  /** A part is named by its series number; those that share one are 3a, 3b and so on. */
  #named(): [name: string, part: Part][] {
    const parts = [...this.#parts.values()].flat();
    return [...Map.groupBy(parts, (part) => part.number || "0")]
      .sort(([a], [b]) => Number(a) - Number(b))
      .flatMap(([number, sharing]) =>
        sharing.map((part, i): [string, Part] => [
          sharing.length > 1 ? number + letters(i) : number,
          part,
        ])
      );
  }
}

function numberOf(attributes: Attributes): string {
  return attributes.text("SeriesNumber").replace(/^\+?0*(?=\d)/, "");
}

function letters(index: number): string {
  const last = String.fromCharCode(97 + index % 26);
  return index < 26 ? last : letters(Math.floor(index / 26) - 1) + last;
}

function fitTogether(a: Frame, b: Frame): boolean {
  return (["columns", "rows", "channels"] as const).every((n) => a.format[n] === b.format[n]) &&
    a.axes.every((axis, i) => distance(axis, b.axes[i]) <= AXIS_TOLERANCE * length(axis));
}

/** Scanners put a lone picture that shows where the slices lie into the series of those slices. */
function withoutLocalizers(parts: Part[], notes: string[]): Part | undefined {
  if (parts.length === 1) return parts[0];
  const stacks = parts.filter((part) => part.frames.length > 1);
  const oneSeries = parts.every(({ uid, number }) =>
    uid === parts[0].uid && number === parts[0].number
  );
  if (!oneSeries || stacks.length !== 1 || parts.length > stacks[0].frames.length) return undefined;
  notes.push(`Images of another size or orientation, left out: ${parts.length - 1}.`);
  return stacks[0];
}

function listing(named: [string, Part][]): string {
  const lines = named.slice(0, MAX_LISTED).map(([name, { modality, description, frames }]) => {
    const { columns, rows } = frames[0].format;
    const title = [modality, description && describe(description)].filter(Boolean).join(" ");
    return `\n  ${name}: ${title}, ${frames.length} × ${columns} × ${rows} pixels`;
  });
  const rest = named.length - lines.length;
  return lines.join("") + (rest > 0 ? `\n  and ${rest} more` : "");
}
