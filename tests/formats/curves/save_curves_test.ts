import assert from "node:assert/strict";
import { saveCurves } from "../../../modules/formats/curves/save_curves.ts";
import { type CurveInput, CurveList } from "../../../modules/geometry/curves/curves.ts";
import { inTempFolder } from "../support.ts";

const saved = (curves: CurveInput[], name = "curves.csv") =>
  inTempFolder((folder) => {
    saveCurves(CurveList.from(curves), `${folder}/${name}`);
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(
      Deno.readFileSync(`${folder}/${name}`),
    );
  });

Deno.test("curves over the same x share a column, and gaps are empty", () => {
  const curves = [{ y: [0.1 + 0.2, NaN], title: "a, b" }, { y: [3, 4], title: "=sum" }];
  assert.equal(saved(curves), `x,"a, b",'=sum\n0,0.30000000000000004,3\n1,,4\n`);
});

Deno.test("curves over different x each get their own", () => {
  assert.equal(
    saved([{ x: [5], y: [1], xLabel: "s" }, { y: [3, 4], title: "b" }], "curves.tsv"),
    "curve 1: s\tcurve 1\tb: x\tb\n5\t1\t0\t3\n\t\t1\t4\n",
  );
});

Deno.test("only text beyond ASCII gets the byte-order mark that Excel needs", () => {
  assert.equal(saved([{ y: [], title: "µm" }]), "\ufeffx,µm\n");
  assert.throws(() => saved([], "curves.png"), /\.csv or \.tsv/);
});
