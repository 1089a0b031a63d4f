import { InvalidObjectError, InvalidParameterError, messageOf } from "./errors.ts";

export const STATUS_CODES = [
  "Ok",
  "Invalid input object",
  "Invalid input parameter",
  "Internal error",
] as const;

/** The items of a module's `statusCode`. */
export type StatusCode =
  | "Ok"
  | "Invalid input object"
  | "Invalid input parameter"
  | "Internal error";

/** How a module's outputs stand to its inputs and parameters. */
export interface ModuleStatus {
  /** `outdated` outputs were kept after a change, because the update mode says so. */
  readonly state: "valid" | "outdated" | "cleared" | "failed";
  /** The kind of failure, or `Ok`. */
  readonly code: StatusCode;
  /** The cause of a failure, or what to do about cleared or outdated outputs. */
  readonly message: string;
}

export const VALID: ModuleStatus = { state: "valid", code: "Ok", message: "" };

/** The library refuses values with a RangeError. In a user's code, one is as likely to be a bug. */
export function failure(error: unknown, builtIn: boolean): ModuleStatus {
  const code = error instanceof InvalidObjectError
    ? "Invalid input object"
    : error instanceof (builtIn ? RangeError : InvalidParameterError)
    ? "Invalid input parameter"
    : "Internal error";
  return { state: "failed", code, message: messageOf(error) };
}
