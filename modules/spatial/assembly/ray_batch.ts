// First hits of a chunk of rays: in packets for as long as that pays, then as a stream.
import { LANE_INPUT, LANE_OUTPUT } from "./layout";
import { farOf, nearOf, Ray, RAY_INPUT_SIZE, RAY_SIZE } from "./ray";
import { PACKET_SIZE, walkPacket } from "./ray_packet";
import { describeFirstHit, walkToFirstHit } from "./ray_queries";
import { scratch, streamRays } from "./ray_stream";

@inline
function signsOf(input: usize): i32 {
  return i64x2.bitmask(v128.load(input, 24)) | i64x2.bitmask(v128.load(input, 32)) << 2;
}

/** Whether the first five rays change the signs of their direction more than once. */
function startsScattered(input: usize): bool {
  let changes = 0;
  for (let at = input; at < input + 4 * RAY_INPUT_SIZE; at += RAY_INPUT_SIZE) {
    changes += i32(signsOf(at) != signsOf(at + RAY_INPUT_SIZE));
  }
  return changes > 1;
}

/** Input rows are origin and direction. */
export function castRays(
  tree: usize,
  lane: usize,
  rays: usize,
  width: usize,
  near: f64,
  far: f64,
): void {
  let input = lane + LANE_INPUT, row = lane + LANE_OUTPUT;
  const inputEnd = input + RAY_INPUT_SIZE * rays, first = scratch;
  // One packet may fail where a row of pixels ends; two in succession mean scattered rays.
  let failures = startsScattered(input) ? 2 : 0;
  while (input < inputEnd && failures < 2) {
    let end = first;
    do {
      const ray = changetype<Ray>(end);
      ray.aim(tree, input, nearOf(row, near), farOf(row, far));
      if (ray.sides != changetype<Ray>(first).sides) break;
      ray.row = row;
      row += 8 * width;
      input += RAY_INPUT_SIZE;
      end += RAY_SIZE;
    } while (input < inputEnd && end < first + PACKET_SIZE * RAY_SIZE);
    const isDone = walkPacket(tree, lane, first, end);
    failures = isDone && end > first + 3 * RAY_SIZE ? 0 : failures + 1;
    for (let at = first; at < end; at += RAY_SIZE) {
      if (!isDone) walkToFirstHit(changetype<Ray>(at), tree, lane);
      describeFirstHit(changetype<Ray>(at), tree, width, near, far);
    }
  }
  if (input < inputEnd) streamRays(tree, input, inputEnd, row, width, near, far);
}
