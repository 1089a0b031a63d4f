/**
 * Browser scripts built ahead of time, by entry name. Empty in a checkout: packaging replaces this
 * file with one that loads what `viewerScript` gave for each entry.
 */
export const PREBUILT_SCRIPTS: Record<string, () => Promise<string>> = {};
