import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import temml from "temml";
import { check, isNear } from "../../notebooks/exercise.ts";
import { scriptsOf, STUDIES } from "../bench/studies/studies.ts";
import { sharedPath, testWithShared } from "../support/shared.ts";
import { assertTypesCheck } from "../support/types.ts";
import {
  codeCells,
  folderWithHelpers,
  formatted,
  LESSONS,
  NOTEBOOKS,
  readLesson,
  solutionOf,
} from "./lessons.ts";

const SYSTEMS = [
  "ComposeRotation",
  "ExtrapolateXMarkersPolynomial",
  "GenericPointingAction",
  "InterpolateXMarkerList",
  "MarkerStatistics",
  "PCLInventorTools",
  "PCLMLImageToPointCloud",
  "PCLToInventor",
  "SetWorldMatrix",
  "SoEventCallback",
  "SoHandleEventAction",
  "SoPointSpriteRenderer",
  "SoPostEffectAmbientOcclusion",
  "SoSelection",
  "SoWEMDiagnosis",
  "WEMImageSliceIntensityProfile",
  "WEMModify",
  "WEMRayIntersect",
  "XMarkerListDistance",
  "XMarkerListTransformation",
];

const lessons = LESSONS.map((name) => {
  const lesson = readLesson(name);
  const texts = lesson.cells.filter((cell) => cell.cell_type === "markdown");
  return {
    name,
    lesson,
    code: codeCells(lesson).map(({ source }) => source).join("\n"),
    prose: texts.map(({ source }) => source).join("\n\n"),
  };
});

Deno.test("the index lists fifteen lessons, and every link leads somewhere", () => {
  const index = Deno.readTextFileSync(join(NOTEBOOKS, "README.md"));
  const linksIn = (text: string) => [...text.matchAll(/\]\((?!https:)(.+?)\)/g)].map((m) => m[1]);
  assert.equal(LESSONS.length, 15);
  assert.deepEqual(linksIn(index).filter((link) => link.endsWith(".ipynb")), LESSONS);
  for (const link of [index, ...lessons.map(({ prose }) => prose)].flatMap(linksIn)) {
    assert(existsSync(join(NOTEBOOKS, link)), link);
  }
});

Deno.test("together, the lessons use every specified system", () => {
  const code = lessons.map(({ code }) => code).join("\n");
  for (const system of SYSTEMS) {
    // These tools are no module: they are the conversions that PCLToInventor runs.
    const use = system === "PCLInventorTools"
      ? /"MAP_VALUE_TO_RAINBOW"/
      : new RegExp(`addModule\\("${system}"|new ${system}\\(`);
    assert(use.test(code), `No lesson uses ${system}`);
  }
});

testWithShared("those systems are the ones that have a reference page", () => {
  const pages = [...Deno.readDirSync(sharedPath("reference"))]
    .filter(({ name }) => name.endsWith(".txt")).map(({ name }) => name.split(".")[0]);
  assert.deepEqual([...new Set(pages)].sort(), SYSTEMS);
});

Deno.test("each lesson asks a question, and its formulas are valid TeX", () => {
  for (const { name, prose } of lessons) {
    assert.match(prose, new RegExp(`^# ${parseInt(name)}\\. .*\\?\\n`));
    const text = prose.replace(/```.*?```|`.*?`/gs, "");
    const formulas = [...text.matchAll(/(\$\$?)(.+?)\1/gs)].map((match) => match[2]);
    assert(formulas.length > 0, name);
    for (const formula of formulas) temml.renderToString(formula, { throwOnError: true });
  }
});

Deno.test("each lesson is small, has still pictures, and holds nothing of one machine", () => {
  for (const { name, lesson } of lessons) {
    assert(Deno.statSync(join(NOTEBOOKS, name)).size < 500_000, name);
    assert(JSON.stringify(lesson).includes('"image/png"'), name);
    const text = JSON.stringify(lesson, (key, value) => key === "image/png" ? "" : value);
    const traces = /<script|plotly\.v1|token|localhost|127\.0\.0\.1|file:\/|\/npm\/|"execution":/;
    assert.equal(traces.exec(text)?.[0], undefined, name);
  }
});

Deno.test("each lesson type-checks with its solution, and so does each study's script", async () => {
  using folder = folderWithHelpers();
  const scripts = lessons.map(({ name, lesson, code }) => {
    const path = join(folder.path, `${name}.ts`);
    Deno.writeTextFileSync(path, `${code}\n{\n${solutionOf(lesson)}}\n`);
    return path;
  });
  await assertTypesCheck([...scripts, ...Object.keys(STUDIES).map((name) => scriptsOf(name)[0])]);
});

Deno.test("check prints praise or a hint, and never throws", () => {
  const lines: string[] = [], { log } = console;
  console.log = (line) => lines.push(line);
  try {
    check("Well done.", () => undefined);
    check("Well done.", () => "Too low.");
    check("Well done.", () => {
      throw new TypeError("x is no function");
    });
  } finally {
    console.log = log;
  }
  assert.deepEqual(lines, [
    "Solved. Well done.",
    "Not yet. Too low.",
    'Not yet. The code stopped with "x is no function".',
  ]);
});

Deno.test("isNear accepts only numbers within the tolerance", () => {
  const answers = [0, 0.1, -0.2, NaN, null, undefined, "0"];
  assert.deepEqual(answers.filter((answer) => isNear(answer, 0, 0.1)), [0, 0.1]);
});

Deno.test("the lessons' code is formatted (else run `deno task lessons`)", async () => {
  const sources = (json: string) =>
    JSON.parse(json).cells.map(({ source }: { source: string[] }) =>
      [source].flat().join("").trim()
    );
  for (const name of LESSONS) {
    assert.deepEqual(
      sources(Deno.readTextFileSync(join(NOTEBOOKS, name))),
      sources(await formatted(name)),
    );
  }
});
