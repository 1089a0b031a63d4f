/** `name = value`, `name { … }` or `name value { … }`: one entry of MeVisLab's MDL. */
export interface Entry {
  name: string;
  value?: string;
  children?: Entry[];
  /** The comments that stand before the entry, with their markers. */
  comments?: string[];
  /** Where it began in its file. */
  line?: number;
}

export interface MdlDocument {
  entries: Entry[];
  /** The comments after the last entry. */
  comments: string[];
}

/** The entries of all blocks of that name. `name = ""` is an empty block. */
export function blockOf(entries: readonly Entry[] | undefined, name: string): Entry[] {
  return (entries ?? []).flatMap((entry) => entry.name === name ? entry.children ?? [] : []);
}

/** Files from 2005 put the type after a field's name, as in `size<ILABIntField>`. */
export function fieldNameOf(entry: Entry): string {
  return entry.name.replace(/<\w*>$/, "");
}
