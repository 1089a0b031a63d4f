/**
 * The style that embeds STIX Two Math (SIL Open Font License). Many systems have no font in which
 * brackets and roots can stretch.
 */
export async function mathFontStyle(): Promise<string> {
  // Importing a part of the package is what makes Deno download it.
  const about = await import("@fontsource/stix-two-math/metadata.json", { with: { type: "json" } });
  const file = new URL(
    import.meta.resolve("@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2"),
  );
  const source = `url(data:font/woff2;base64,${(await Deno.readFile(file)).toBase64()})`;
  const family = `font-family: "${about.default.family}"`;
  return `\n@font-face { ${family}; src: ${source} }\nmath { ${family}, math }`;
}
