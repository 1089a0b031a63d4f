export { ComposeMatrix } from "./compose_matrix.ts";
export { ComposeRotation } from "./compose_rotation.ts";
export { ComposeVector3 } from "./compose_vector3.ts";
export { DecomposeMatrix } from "./decompose_matrix.ts";
export { DecomposeVector3 } from "./decompose_vector3.ts";
