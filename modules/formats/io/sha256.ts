import defer * as crypto from "node:crypto";

export function sha256(content: Uint8Array | string): string {
  return crypto.createHash("sha256").update(content).digest("hex");
}
