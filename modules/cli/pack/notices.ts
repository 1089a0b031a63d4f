/** The credits and licences of the libraries that the package carries inside. @module */
import { join } from "node:path";
import { filesIn } from "./files.ts";

/** Covers every package that is installed in `project`. */
export function noticesOf(project: string): string {
  const store = join(project, "node_modules", ".deno");
  const notices = [...Deno.readDirSync(store)].flatMap(({ name }) => {
    const [, packageName] = /^(.+?)@\d/.exec(name) ?? [];
    if (!packageName || packageName.startsWith("@types+")) return [];
    return [noticeOf(join(store, name, "node_modules", packageName.replace("+", "/")))];
  });
  const intro = "Fieldbook's package holds code of these libraries, under their own licences.";
  return [intro, ...notices.sort()].join(`\n\n${"-".repeat(80)}\n`) + "\n";
}

function noticeOf(folder: string): string {
  const read = (file: string): string => Deno.readTextFileSync(join(folder, file)).trim();
  const { name, version, license, homepage = "" } = JSON.parse(read("package.json"));
  const texts = filesIn(folder, "*").filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  return [`${name} ${version} (${license}) ${homepage}`.trim(), ...texts.map(read)].join("\n\n");
}
