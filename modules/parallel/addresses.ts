/** Where arrays lie in the process. Deno tells that only to programs that may call C. @module */

/** Never prompts. Whatever asks this must give the same results either way. */
export function mayUseAddresses(): boolean {
  const { state, partial } = Deno.permissions.querySync({ name: "ffi" });
  return state === "granted" && !partial;
}

/** It holds for as long as the array lives. */
export function addressOf({ buffer, byteOffset }: ArrayBufferView): bigint {
  const start = Deno.UnsafePointer.of(new Uint8Array(buffer as ArrayBuffer));
  return Deno.UnsafePointer.value(start) + BigInt(byteOffset);
}
