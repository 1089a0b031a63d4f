/// <reference lib="dom" />

/** Moving the focus, running the cell, saving and the function keys work as anywhere else. */
export function belongsToPage({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
  const command = ctrlKey || metaKey;
  return key === "Tab" || /^F\d/.test(key) || (key === "Enter" && (shiftKey || command)) ||
    (key === "s" && command);
}

/** In JupyterLab, a "d" or an "x" that is typed into a view would otherwise act on its cell. */
export function keepKeysWithin(element: HTMLElement): void {
  element.toggleAttribute("data-lm-suppress-shortcuts", true);
  element.addEventListener("keydown", (event) => {
    const kept = element.toggleAttribute("data-lm-suppress-shortcuts", !belongsToPage(event));
    if (kept) event.stopPropagation();
  });
}
