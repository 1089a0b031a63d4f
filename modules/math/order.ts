const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** The numbers 0 to `count` - 1. */
export function indexRange(count: number): Uint32Array {
  const indices = new Uint32Array(count);
  for (let i = 0; i < count; i++) indices[i] = i;
  return indices;
}

/**
 * The indices `order`, sorted by rising `keyOf(index)` in linear time. Equal keys keep their order,
 * so sorting by one key after another lets the last one count most. Keys must not be NaN.
 */
export function sortedBy(order: Uint32Array, keyOf: (index: number) => number): Uint32Array {
  const bits = new DataView(new ArrayBuffer(8));
  let sorted: Uint32Array = order;
  // A radix sort over the low and then the high half of each float64.
  for (const offset of [4, 0]) {
    const words = sorted.map((index) => {
      bits.setFloat64(0, keyOf(index) + 0);
      const word = bits.getUint32(offset);
      return bits.getInt32(0) < 0 ? ~word : offset === 0 ? word | 0x80000000 : word;
    });
    sorted = sortedByWords(sorted.slice(), words);
  }
  return sorted;
}

/** Uses both arguments as scratch space. */
function sortedByWords(order: Uint32Array, words: Uint32Array): Uint32Array {
  let spareOrder: Uint32Array = new Uint32Array(order.length);
  let spareWords: Uint32Array = new Uint32Array(order.length);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const starts = new Uint32Array(DIGIT_MASK + 2);
    for (let i = 0; i < words.length; i++) starts[((words[i] >>> shift) & DIGIT_MASK) + 1]++;
    if (starts.includes(words.length)) continue;
    for (let digit = 1; digit < starts.length; digit++) starts[digit] += starts[digit - 1];
    for (let i = 0; i < words.length; i++) {
      const place = starts[(words[i] >>> shift) & DIGIT_MASK]++;
      spareOrder[place] = order[i];
      spareWords[place] = words[i];
    }
    [order, spareOrder, words, spareWords] = [spareOrder, order, spareWords, words];
  }
  return order;
}
