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
  const message = error instanceof Error ? error.message : error;
  // A plain object would read as "[object Object]", or have no text at all.
  return typeof message === "object" && message !== null ? Deno.inspect(message) : String(message);
}
