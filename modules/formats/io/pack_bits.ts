/** PackBits, the run-length code of TIFF and DICOM. Gives fewer bytes if the input ends early. */
export function unpackRuns(packed: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let end = 0;
  for (let at = 0; at + 1 < packed.length && end < size;) {
    const control = packed[at++];
    if (control > 128) output.fill(packed[at++], end, end += 257 - control);
    if (control >= 128) continue;
    const literal = packed.subarray(at, at + Math.min(control + 1, size - end));
    output.set(literal, end);
    at += literal.length;
    end += literal.length;
  }
  return output.subarray(0, end);
}
