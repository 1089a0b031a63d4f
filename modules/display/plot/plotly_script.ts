/** The text of plotly's basic bundle, which sets `window.Plotly`; for pages that work offline. */
export async function plotlyScript(): Promise<string> {
  const bundle = await import("plotly.js-basic-dist-min/plotly-basic.min.js", {
    with: { type: "text" },
  });
  return bundle.default;
}
