export const DOCS = new URL("../../docs/", import.meta.url);

export interface Example {
  code: string;
  /** Relative to `DOCS`: one picture for each output of the code. */
  pictures: string[];
}

/** The sections of the gallery that hold code or a picture. */
export function readExamples(): Example[] {
  return Deno.readTextFileSync(new URL("gallery.md", DOCS)).split(/^## /m).map((section) => ({
    code: /^```ts\r?\n(.*?)^```/ms.exec(section)?.[1] ?? "",
    pictures: [...section.matchAll(/!\[.*?\]\((gallery\/.+?)\)/g)].map(([, path]) => path),
  })).filter(({ code, pictures }) => code || pictures.length > 0);
}
