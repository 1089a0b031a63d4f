// A stop is a depth at which a pixel wants to know what its ray has gathered. They lie in rising
// order. Each is six floats: red, green, blue, the opacity, the depth, and that depth in steps.

export const STOP: usize = 24;

@inline
export function stepsTo(stop: usize): f32 {
  return load<f32>(stop, 20);
}
