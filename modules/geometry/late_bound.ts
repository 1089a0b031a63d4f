import type { Vec3 } from "../math/vector.ts";
import type { WEMPatch } from "./wem/patch.ts";
import type { WEM } from "./wem/wem.ts";

/** MeVisLab puts these on its mesh wrappers, but they need layers that geometry cannot import. */
interface LateBound {
  isPointInside(patch: WEMPatch, position: Vec3): boolean;
  saveWEM(wem: WEM, path: string): void;
}

const bound: Partial<LateBound> = {};

export function bindLate(implementations: LateBound): void {
  Object.assign(bound, implementations);
}

export function lateBound<Name extends keyof LateBound>(name: Name): LateBound[Name] {
  const implementation = bound[name];
  if (!implementation) throw new Error(`${name} needs Fieldbook to be imported through mod.ts`);
  return implementation as LateBound[Name];
}
