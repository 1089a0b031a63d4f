import { CATALOG } from "../../modules/catalog/mod.ts";
import { definitionOf, type ModuleDefinition } from "../../modules/network/definition.ts";

/** Every built-in module, in the order of their names. */
export const BUILT_INS: ModuleDefinition[] = Object.keys(CATALOG).sort().map(definitionOf);
