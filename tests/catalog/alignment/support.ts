import { Matrix, runModule } from "../../../mod.ts";
import { captureLog } from "../../support/log.ts";

export const gaussian = (random: () => number) =>
  Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

export const randomPoint = (random: () => number, spread: number) =>
  [0, 1, 2].map(() => spread * gaussian(random));

export const randomPoints = (random: () => number, count: number, spread = 30) =>
  Array.from({ length: count }, () => randomPoint(random, spread));

export const randomPose = (random: () => number, angle = Math.PI * random(), shift = 100) =>
  Matrix.multiply(
    Matrix.translation(randomPoint(random, shift)),
    Matrix.rotation(randomPoint(random, 1), angle),
  );

export const moved = (inWEM, transformMatrix) =>
  runModule("WEMModify", { inWEM, useTransformMatrix: true, transformMatrix }).outWEM;

/** The results of a module, with the lines that it logged. */
export function run(type: string, values: object) {
  let results;
  const log = captureLog(() => results = runModule(type, values)).join("\n");
  return { ...results, log };
}
