/**
 * What one step of a ray takes from the light, for each pair of bytes at its ends. Looking at single
 * samples would miss where a surface lies between them, which shows as rings like the grain of wood.
 *
 * @module
 */

/** A step that is opaque throughout still lets this much through, so that its density is finite. */
const LEAST_PASSING = 1e-4;
/** A step is summed in this many parts. */
const PARTS = 8;

/**
 * At `2 * (256 * front + back)`: the step's opacity, and the mean place in it, from 0 to 1, at which
 * the light is taken. `table` has the opacity of each byte in every fourth place.
 */
export function segmentsOf(table: Float32Array): Float32Array {
  const densities = Float64Array.from(
    { length: 256 },
    (_, byte) => -Math.log(Math.max(1 - table[4 * byte + 3], LEAST_PASSING)),
  );
  const sums = new Float64Array(257), segments = new Float32Array(2 * 256 * 256);
  for (let i = 1; i < 256; i++) sums[i] = sums[i - 1] + (densities[i - 1] + densities[i]) / 2;
  for (let pair = 0; pair < 256 * 256; pair++) {
    const front = pair >> 8, span = (pair & 255) - front;
    let opacity = 0, moment = 0;
    for (let part = 1; part <= PARTS; part++) {
      const byte = front + span * part / PARTS, below = byte | 0;
      const sum = sums[below] + (byte - below) * (sums[below + 1] - sums[below]);
      const reached = 1 -
        Math.exp(span ? (sums[front] - sum) / span : -densities[front] * part / PARTS);
      moment += (reached - opacity) * (part - 0.5) / PARTS;
      opacity = reached;
    }
    segments[2 * pair] = opacity;
    segments[2 * pair + 1] = opacity > 0 ? moment / opacity : 0.5;
  }
  return segments;
}
