/** An input object is missing, empty, of the wrong kind or unusable. */
export class InvalidObjectError extends Error {
  /** The name of the class. */
  override name = "InvalidObjectError";
}

/** Something is not connected or filled in yet. Not logged while a network is being wired. */
export class MissingInputError extends InvalidObjectError {}

/** A parameter has a value that the computation cannot work with. */
export class InvalidParameterError extends RangeError {
  /** The name of the class. */
  override name = "InvalidParameterError";
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
