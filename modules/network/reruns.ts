export function noteCallback(_o: object, _c: unknown, _s: () => void): () => void {
  return () => {};
}
