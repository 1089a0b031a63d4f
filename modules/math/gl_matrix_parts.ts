/** gl-matrix's main entry is CommonJS, and the first such file makes Deno load Node's modules. */
import type * as typed from "gl-matrix";
import * as mat3Module from "gl-matrix/esm/mat3.js";
import * as mat4Module from "gl-matrix/esm/mat4.js";
import * as quatModule from "gl-matrix/esm/quat.js";

export const mat3: typeof typed.mat3 = mat3Module;
export const mat4: typeof typed.mat4 = mat4Module;
export const quat: typeof typed.quat = quatModule;
