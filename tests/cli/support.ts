import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { createHash } from "node:crypto";
import { notebookOf } from "../support/jupyter.ts";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const MAIN = join(ROOT, "modules", "cli", "main.ts");

/** A user's folder, outside the checkout. It goes away after use. */
export class Project {
  readonly path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "my project " }));

  constructor(files: Record<string, string> = {}) {
    for (const [name, text] of Object.entries(files)) this.write(name, text);
  }

  write(name: string, text: string) {
    Deno.mkdirSync(dirname(join(this.path, name)), { recursive: true });
    Deno.writeTextFileSync(join(this.path, name), text);
  }

  read(name: string) {
    return Deno.readTextFileSync(join(this.path, name));
  }

  json(name: string) {
    return JSON.parse(this.read(name));
  }

  names() {
    return [...Deno.readDirSync(this.path)].map(({ name }) => name).sort();
  }

  async execute(command: string, args: string[], { cwd = ".", env = {} } = {}) {
    const { code, stdout, stderr } = await new Deno.Command(command, {
      args,
      cwd: join(this.path, cwd),
      env: { NO_COLOR: "1", ...env },
      stdin: "null",
    }).output();
    const decoder = new TextDecoder();
    return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
  }

  /** A text is split at its spaces. */
  fieldbook(args: string | string[], options = {}) {
    const list = typeof args === "string" ? args.split(" ") : args;
    return this.execute(Deno.execPath(), ["run", "-A", MAIN, ...list], options);
  }

  /** Starts the command, and gives the first line that it prints. */
  async start(args: string[], env = {}) {
    const child = new Deno.Command(Deno.execPath(), {
      args: ["run", "-A", MAIN, ...args],
      cwd: this.path,
      env: { NO_COLOR: "1", ...env },
      stdin: "null",
      stdout: "piped",
      stderr: "null",
    }).spawn();
    let text = "";
    for await (const chunk of child.stdout.pipeThrough(new TextDecoderStream())) {
      if ((text += chunk).includes("\n")) break;
    }
    return { child, line: text.split("\n")[0] };
  }

  [Symbol.dispose]() {
    Deno.removeSync(this.path, { recursive: true });
  }
}

/** A cell is code, or `{ markdown }`, or `{ code, tags }`. */
export function notebookText(
  cells: (string | { markdown?: string; code?: string; tags?: string[] })[],
) {
  const notebook = notebookOf(
    cells.map((cell) => typeof cell === "string" ? cell : cell.code ?? ""),
  );
  return JSON.stringify({
    ...notebook,
    cells: notebook.cells.map((code, i) => {
      const cell = cells[i];
      if (typeof cell === "string") return code;
      if (!cell.markdown) return { ...code, metadata: { tags: cell.tags } };
      return { id: code.id, cell_type: "markdown", metadata: {}, source: cell.markdown };
    }),
  });
}

export function sha256(text: string) {
  return createHash("sha256").update(text).digest("hex");
}

/** A cube as an OFF file, with a corner at the origin. */
export function cubeOFF(edge: number) {
  const nodes = Array.from({ length: 8 }, (_, i) => [1, 2, 4].map((bit) => i & bit ? edge : 0));
  const faces = ["0 2 3 1", "4 5 7 6", "0 1 5 4", "2 6 7 3", "0 4 6 2", "1 3 7 5"];
  return ["OFF", "8 6 0", ...nodes.map((n) => n.join(" ")), ...faces.map((f) => `4 ${f}`), ""]
    .join("\n");
}

export function provenanceIn(html: string) {
  return JSON.parse(
    /<script type="application\/json" id="provenance">(.*?)<\/script>/.exec(html)![1],
  );
}

/** The modules stand against the flow of data, and all but the savers wait for a trigger. */
export const NETWORK = `// MDL v1 utf8
module SaveBase { fields { instanceName = Saver filename = "$(NETWORK)/saved.csv" autoSave = TRUE } }
module SaveBase { fields { instanceName = Wired filename = "$(NETWORK)/wired.csv" } }
module XMarkerListDistance { fields { instanceName = Distance } }
module LoadBase { fields { instanceName = A filename = "$(NETWORK)/a.csv" } }
module LoadBase { fields { instanceName = B filename = "$(NETWORK)/b.csv" } }
module WEMInitialize { fields { instanceName = Shape initModel = Cube autoApply = FALSE } }
module SoWEMRenderer { fields { instanceName = Surface } }
module SoExaminerViewer { fields { instanceName = Viewer } }
module SoPathTracer { fields { instanceName = Lacking } }
connections {
  Distance.inMarkerList0 = A.outObject
  Distance.inMarkerList1 = B.outObject
  Saver.inObject = A.outObject
  Wired.inObject = A.outObject
  Wired.save = Distance.updateDone
  Surface.inWEM = Shape.outWEM
  Viewer.children = Surface.self
}
`;

export const NETWORK_FILES = {
  "net.mlab": NETWORK,
  "a.csv": "x,y,z\n0,0,0\n",
  "b.csv": "x,y,z\n3,4,0\n",
};
