import { InvalidObjectError } from "../../network/errors.ts";
import { logLine } from "../../network/log.ts";

/** Where a fault lies. Lines count from 1, byte offsets from 0. */
export interface FileLocation {
  /** The path of the file. */
  readonly file?: string;
  /** The line, in text. */
  readonly line?: number;
  /** The byte offset, in binary data. */
  readonly offset?: number;
}

/** A file cannot be read or written. The message names the file, the place and the cause. */
export class FormatError extends InvalidObjectError {
  /** The name of the class. */
  override name = "FormatError";
  /** The cause, without the place. */
  readonly problem: string;
  /** The file, and the line or byte offset where that is known. */
  readonly location: FileLocation;

  /** Makes the message from the cause and the place. */
  constructor(problem: string, location: FileLocation = {}) {
    const { file, line, offset } = location;
    const place = [file, line && `line ${line}`, offset !== undefined && `byte ${offset}`]
      .filter(Boolean).join(", ");
    super(place ? `${place}: ${problem}` : problem);
    this.problem = problem;
    this.location = location;
  }
}

/** Runs a parser that knows only bytes, and adds the file to the `FormatError` it may throw. */
export function inFile<Result>(file: string, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    // A regular expression runs out of stack on millions of repeats.
    if (error instanceof RangeError && error.message.includes("call stack")) {
      throw new FormatError("A value is too long, or nested too deeply, to be read", { file });
    }
    if (!(error instanceof FormatError) || error.location.file !== undefined) throw error;
    throw new FormatError(error.problem, { ...error.location, file });
  }
}

/** Words all that a format cannot hold of an object; `""` if that is nothing. */
export function lossNote(lost: readonly (string | false)[], betterExtension?: string): string {
  const named = lost.filter((each) => each !== false);
  if (named.length === 0) return "";
  const remedy = betterExtension ? ` Save as ${betterExtension} to keep more.` : "";
  return `This format does not keep ${new Intl.ListFormat("en-GB").format(named)}.${remedy}`;
}

/** Tells the user what a reader had to assume or leave out, if anything. */
export function warnAbout(file: string, text: string): void {
  if (text) logLine("warning", `${file}: ${text}`);
}
