import { dirname, resolve } from "node:path";
import { type FilePath, FormatError, inFile, readFileBytes, toPath } from "../../formats/io/mod.ts";
import { blockOf, type Entry, fieldNameOf, type MdlDocument } from "../../formats/mlab/mdl.ts";
import { readMdl } from "../../formats/mlab/mdl_reader.ts";
import { findDefinition, isBuiltIn } from "../../network/definition.ts";
import { messageOf } from "../../network/errors.ts";
import { fieldOf } from "../../network/field.ts";
import type { FieldState } from "../../network/field_state.ts";
import { boolType } from "../../network/field_types.ts";
import { logLine, withoutLog } from "../../network/log.ts";
import type { Module } from "../../network/module.ts";
import { batch } from "../../network/scheduler.ts";
import { checkOptions } from "../../network/suggest.ts";
import { Context } from "../context.ts";
import { fileNameOf, pathFieldsOf, replacedPaths } from "./data_files.ts";
import { isIdleField } from "./idle_fields.ts";
import {
  type Endpoint,
  isSaved,
  type LoadProblem,
  type NetworkOrigin,
  type SavedConnection,
  savedTexts,
  stateAt,
} from "./origin.ts";
import {
  absenceOf,
  addConnectors,
  addSavedValue,
  fitSavedVector,
  placeholderDefinition,
} from "./placeholder.ts";
import { summarizeProblems } from "./problem_summary.ts";

const MAX_MODULES = 10_000;
const SECTIONS = ["module", "connections", "network", "networkModel", "mevislabVersion"];

/** The options of `loadNetwork`. */
export interface LoadNetworkOptions {
  /**
   * Your own files in place of those that the network names, as in `{ "Bone.tiff": "scan.nii" }`.
   * A key is a file's name, or as much of the end of its path as tells it from others.
   */
  files?: Record<string, FilePath>;
}

/**
 * Reads a MeVisLab `.mlab` file into a new context. Modules that Fieldbook lacks become inert
 * placeholders; one warning sums up what is missing, and `loadProblems()` lists it all. Loading
 * runs no script and writes no file.
 */
export function loadNetwork(path: FilePath, options: LoadNetworkOptions = {}): Context {
  checkOptions(options, ["files"], "loadNetwork");
  const file = toPath(path);
  const document = inFile(file, () => checked(readMdl(readFileBytes(file))));
  const context = new Context(dirname(resolve(file)));
  const modules = document.entries.filter(({ name }) => name === "module");
  const loader = new Loader(context, document, replacedPaths(modules, options.files ?? {}));
  context.loading = true;
  context.origin = withoutLog(() => loader.load());
  context.loading = false;
  const { problems } = context.origin;
  if (problems.length > 0) {
    logLine("warning", summarizeProblems(file, context, problems, loader.absentFiles));
  }
  return context;
}

function checked(document: MdlDocument): MdlDocument {
  const { entries, comments } = document;
  const isEmptyNetwork = entries.length === 0 && comments[0]?.includes("MDL");
  if (!isEmptyNetwork && !entries.some(({ name }) => SECTIONS.includes(name))) {
    throw new FormatError("This is no MeVisLab network: it has neither modules nor connections");
  }
  if (entries.filter(({ name }) => name === "module").length > MAX_MODULES) {
    throw new FormatError(`The network has more than ${MAX_MODULES} modules`);
  }
  return document;
}

class Loader {
  readonly #modules = new Map<Entry, Module>();
  /** By the name in the file, which the context may not have been able to take. */
  readonly #named = new Map<string, Module>();
  readonly #problems: LoadProblem[] = [];
  /** What the file had where the user's own path now stands, so that saving sees a change. */
  readonly #formerPaths = new Map<FieldState, string>();
  /** The names of the network's own data files that could not be read. */
  readonly absentFiles = new Set<string>();

  constructor(
    readonly context: Context,
    readonly document: MdlDocument,
    readonly ownPaths: Map<Entry, string>,
  ) {}

  load(): NetworkOrigin {
    const { document } = this;
    for (const entry of document.entries) if (entry.name === "module") this.#addModule(entry);
    const connections = blockOf(document.entries, "connections").map((entry) => ({
      entry,
      destination: this.#endpoint(entry.name),
      sources: (entry.value?.match(/\S+/g) ?? []).map((path) => this.#endpoint(path)),
    }));
    addConnectors(connections);
    batch(() => {
      // Objects go first, so that a ring of values closes on a network that can compute.
      const ofValues = ({ destination }: SavedConnection): number =>
        Number(!stateAt(destination)?.carriesObjects);
      for (const connection of connections.toSorted((a, b) => ofValues(a) - ofValues(b))) {
        this.#connect(connection);
      }
      // What a module computed from half of its saved values must not pass for a result.
      for (const module of this.#modules.values()) module.evaluator.reset();
    });
    for (const [entry, module] of this.#modules) this.#checkData(entry, module);
    const problems = this.#problems.sort((a, b) => a.line - b.line);
    return { document, modules: this.#modules, connections, loaded: this.#snapshot(), problems };
  }

  #addModule(entry: Entry): void {
    const type = entry.value ?? "";
    const fields = blockOf(entry.children, "fields");
    const wanted = fields.find((field) => fieldNameOf(field) === "instanceName")?.value || type;
    const isMacro = blockOf(entry.children, "internal").some(({ name }) => name === "localMacro");
    const found = findDefinition(type);
    // A local macro only shares its name with a built-in, but the user may have rebuilt it.
    const known = found && isMacro && isBuiltIn(found) ? undefined : found;
    const name = this.context.freeName(wanted.replace(/[^\p{L}\p{N}_]/gu, "_") || "Module");
    const module = this.context.addModule(
      known ?? placeholderDefinition(type, isMacro),
      name,
    ) as Module;
    this.#modules.set(entry, module);
    if (!this.#named.has(wanted)) this.#named.set(wanted, module);
    if (name !== wanted) this.#report("value", name, `It cannot be named "${wanted}"`, entry);
    if (!known) this.#report("module", name, absenceOf(type, isMacro), entry);
    for (const field of fields) {
      if (fieldNameOf(field) !== "instanceName") this.#setValue(module, field, fields);
    }
  }

  #setValue(module: Module, entry: Entry, siblings: Entry[]): void {
    const name = fieldNameOf(entry), text = this.ownPaths.get(entry) ?? entry.value ?? "";
    const path = `${module.name}.${name}`;
    const isNew = module.definition.placeholder && !module.findState(name);
    if (isNew) addSavedValue(module, name, text);
    const state = module.findState(name);
    if (!state) {
      if (name === "autoClear" && module.hasField("updateMode")) return;
      if (isIdleField(module.type(), name, text)) return;
      return this.#report("field", path, `${module.type()} has no such field here`, entry);
    }
    if (this.ownPaths.has(entry)) this.#formerPaths.set(state, entry.value!);
    if (isNew || !isSaved(state)) return;
    const before = module.evaluator.status;
    try {
      const isOldMode = state.name === "updateMode" && name === "autoUpdate";
      fieldOf(state).setStringValue(isOldMode ? oldUpdateMode(text, siblings) : text);
      const after = module.evaluator.status;
      if (after !== before && after === module.evaluator.handlerFailure) {
        throw new Error(after.message);
      }
    } catch (error) {
      this.#report("value", path, messageOf(error).replace(`${state.path}: `, ""), entry);
    }
  }

  #endpoint(path: string): Endpoint {
    const dot = path.indexOf(".");
    const instance = path.slice(0, Math.max(dot, 0));
    return { module: this.#named.get(instance), instance, field: path.slice(dot + 1) };
  }

  #connect({ entry, destination, sources }: SavedConnection): void {
    for (const source of sources) {
      try {
        const [to, from] = [destination, source].map((end) => {
          const state = stateAt(end);
          if (state) return state;
          throw new Error(
            end.module
              ? `${end.instance} has no field ${end.field}`
              : `There is no module "${end.instance}"`,
          );
        });
        if (to.sources.some((other) => other !== from) && to.spec.type.kind !== "objects") {
          throw new Error("It has a source already");
        }
        if (source.module!.definition.placeholder) fitSavedVector(from, to);
        to.connectFrom(from);
      } catch (error) {
        this.#report("connection", entry.name, messageOf(error), entry);
      }
    }
  }

  /** A module with no inputs that fails with its saved values has, as a rule, lost its file. */
  #checkData(entry: Entry, module: Module): void {
    const states = [...module.states()];
    if (module.definition.placeholder || states.some((state) => state.role === "input")) return;
    const { state, message } = module.getStatus();
    if (state !== "failed") return;
    this.#report("data", module.name, message, entry);
    for (const field of pathFieldsOf(entry)) {
      if (!this.ownPaths.has(field)) this.absentFiles.add(fileNameOf(field));
    }
  }

  #snapshot(): NetworkOrigin["loaded"] {
    return new Map(
      this.context.instances().flatMap((module) => {
        const texts = new Map([...savedTexts(module), ...this.#formerPaths]);
        return [...module.states()]
          .map((state) =>
            [state, { text: texts.get(state), sources: [...state.sources] }] as const
          );
      }),
    );
  }

  #report(kind: LoadProblem["kind"], subject: string, message: string, { line = 0 }: Entry): void {
    this.#problems.push({ kind, subject, message, line });
  }
}

/** Before MeVisLab 2.8, two flags stood where `updateMode` does. */
function oldUpdateMode(autoUpdate: string, fields: Entry[]): string {
  if (autoUpdate.startsWith("Auto") || autoUpdate === "Off") return autoUpdate;
  if (boolType.parse(autoUpdate)) return "AutoUpdate";
  const autoClear = fields.find((field) => fieldNameOf(field) === "autoClear")?.value;
  return autoClear && boolType.parse(autoClear) ? "AutoClear" : "Off";
}
