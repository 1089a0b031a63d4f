/**
 * jupyterlab-lsp ignores the range that a completion names. It replaces the editor's token, which
 * is the whole string with its quotes, and only if a completion begins as that does.
 *
 * @module
 */

export interface Completion {
  label: string;
  insertText?: string;
  filterText?: string;
  textEdit?: unknown;
}

/** `before` and `after` are the line on either side of the cursor. Other completions stay. */
export function fittedToString(items: Completion[], before: string, after: string): Completion[] {
  const [, quote, typed] = /(["'])([\w$]*)$/.exec(before) ?? [];
  const isOpening = quote && before.split(quote).length % 2 === 0;
  if (!isOpening || /\b(import|from)\W*$/.test(before.slice(0, before.lastIndexOf(quote)))) {
    return items;
  }
  // It puts back a closing quote that follows the cursor.
  const closing = after.startsWith(quote) ? "" : quote;
  return items.filter(({ label }) => label.toLowerCase().startsWith(typed.toLowerCase()))
    .map((item) => ({
      ...item,
      textEdit: undefined,
      filterText: quote + item.label,
      insertText: quote + item.label + closing,
    }));
}
