import type { LinkAddress } from "../viewer/link/protocol.ts";
import { type Embed, embedHTML, stillImage } from "./embed.ts";
import type { LiveSource } from "./sources/source.ts";

/** One output of a cell, in every form that it has. Plain text only, so it keeps no data alive. */
export interface Output {
  text: string;
  /** In base64. */
  png?: string;
  svg?: string;
  html?: string;
  markdown?: string;
  /** The JSON of a plotly figure. */
  plotly?: string;
  /** Its still part is `png`, or else `html`. */
  embed?: Omit<Embed, "still">;
}

/** An output, and what can keep it up to date if it shows something that changes. */
export interface Drawn {
  output: Output;
  /**
   * `key` is the same whenever the same things are shown in the same way. `plot` gives a plot or
   * table as it is now.
   */
  live?: { key: string } & ({ source: LiveSource; digest: string } | { plot(): Output });
}

/** The forms of an output, by MIME type. */
export type Bundle = Record<string, string | object>;

export const PLOTLY = "application/vnd.plotly.v1+json";

/** The forms that run no script. */
export function stillBundle({ text, png, svg, html, markdown }: Output): Bundle {
  return {
    "text/plain": text,
    ...png && { "image/png": png },
    ...svg && { "image/svg+xml": svg },
    ...html && { "text/html": html },
    ...markdown && { "text/markdown": markdown },
  };
}

/** The forms that need no script of ours. */
export function staticBundle(output: Output): Bundle {
  return { ...stillBundle(output), ...output.plotly && { [PLOTLY]: JSON.parse(output.plotly) } };
}

export async function fullBundle(output: Output, link?: LinkAddress): Promise<Bundle> {
  const { embed, png, html = "", text } = output;
  if (!embed) return staticBundle(output);
  const still = png ? stillImage(png, text) : html;
  return { ...staticBundle(output), "text/html": await embedHTML({ ...embed, still }, link) };
}
