const watchers = new Set<() => void>();

/**
 * Calls `watcher` whenever any field, data object or scene changes, in the middle of that change.
 * Live views use it to schedule a later look at what they show. Returns a function that stops it.
 */
export function onAnyChange(watcher: () => void): () => void {
  watchers.add(watcher);
  return () => void watchers.delete(watcher);
}

export function signalChange(): void {
  for (const watcher of watchers) watcher();
}
