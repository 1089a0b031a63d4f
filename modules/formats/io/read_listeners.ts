/** Hears of a file that was read. It must neither change nor keep the bytes. */
export type FileReadListener = (path: string, rawBytes: Uint8Array) => void;

const listeners = new Set<FileReadListener>();

/** Announces every file read from now on, with its bytes as on disk. Returns the way to stop. */
export function onFileRead(listener: FileReadListener): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export function announceFileRead(path: string, rawBytes: Uint8Array): void {
  for (const listener of listeners) listener(path, rawBytes);
}
