import assert from "node:assert/strict";
import {
  SoCube,
  SoPostEffectAmbientOcclusion,
  SoPostEffectMainGeometry,
  SoPostEffectRenderer,
} from "fieldbook";
import { flatten } from "../../../modules/scene/draw/flatten.ts";
import { make, separator, set } from "../support.ts";

Deno.test("every field of the ambient occlusion reaches the draw list", () => {
  const effect = make(SoPostEffectAmbientOcclusion, {
    mode: "SSAO_LOW_QUALITY",
    ambientAngleBias: 99,
    ambientSampleRadius: 2,
    ambientIntensity: 3,
    ambientScale: 0.4,
    ambientNumDirs: 5,
    ambientNumSteps: 6,
    ambientAttenuation: 0.7,
    ambientContrast: 0.8,
    useLowResAO: true,
    showAmbientOnly: true,
    blurMode: "GAUSSIAN_9x9",
    radius: 9,
    sharpness: 10,
  });
  const root = separator(effect, new SoPostEffectRenderer());
  assert.deepEqual(flatten(root).ambientOcclusion, {
    mode: "simple",
    angleBias: 60,
    sampleRadius: 2,
    intensity: 3,
    scale: 0.4,
    directions: 5,
    steps: 6,
    attenuation: 0.7,
    contrast: 0.8,
    halfResolution: true,
    ambientOnly: true,
    blur: { mode: "gaussian", radius: 9, sharpness: 10 },
  });
  set(effect, { enable: false });
  assert.equal(flatten(root).ambientOcclusion!.blur, undefined);
  set(effect, { enabled: false });
  assert.equal(flatten(root).ambientOcclusion, undefined);
});

Deno.test("an effect needs a renderer after it, and main geometry can be switched off", () => {
  const geometry = make(SoPostEffectMainGeometry, {}, new SoCube());
  const list = flatten(
    separator(geometry, new SoPostEffectRenderer(), new SoPostEffectAmbientOcclusion()),
  );
  assert.deepEqual([list.ambientOcclusion, list.items.length], [undefined, 1]);
  assert.match(list.notes[0], /needs an SoPostEffectRenderer after it/);
  set(geometry, { enabled: false });
  assert.deepEqual(flatten(geometry).items, []);
});
