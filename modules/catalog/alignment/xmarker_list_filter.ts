import { filterMarkers, type MarkerCriteria } from "../../geometry/markers/filter.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { describe } from "../../math/checks.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import { autoUpdate, vector6 } from "./marker_conventions.ts";

const AXES = ["X", "Y", "Z", "C", "T", "U"] as const;

function axisSwitch(axis: string, initial: boolean): FieldSpec<boolean> {
  return field.bool(initial, { doc: `Whether \`filterPosition\` looks at ${axis}.` });
}

export const XMarkerListFilter = defineModule({
  type: "XMarkerListFilter",
  summary: "Keeps or drops markers by their type, name, position or the length of their vector.",
  keywords: ["select markers", "subset", "crop points", "remove markers"],
  details:
    `A marker matches if it meets every test that is switched on. Ranges include their ends, and a name must be equal. With no test on, the list passes in either mode. Markers keep their order and ids.

The fields are those of saved MeVisLab networks. Their defaults and these rules are our decisions.`,
  example: `import { runModule, XMarkerList } from "fieldbook";

const inXMarkerList = XMarkerList.from([0, 1, 2, 1].map((type) => ({ pos: [type, 0, 0], type })));
const values = { inXMarkerList, filterType: true, markerTypes: "1 2" };
console.log(runModule("XMarkerListFilter", values).numFilteredMarkers); // 3`,
  updates: autoUpdate(),
  inputs: { inXMarkerList: field.object(XMarkerList, { doc: "The markers." }) },
  parameters: {
    filterMode: field.enum(["Include", "Exclude"], "Include", {
      doc: "Whether the markers that match stay or go.",
    }),
    filterType: field.bool(false, { doc: "Tests the type." }),
    markerTypes: field.string("", {
      doc: "The types that match, between spaces or commas.",
      needs: ["filterType", true],
    }),
    filterName: field.bool(false, { doc: "Tests the name." }),
    markerName: field.string("", { doc: "The name that matches.", needs: ["filterName", true] }),
    filterPosition: field.bool(false, { doc: "Tests the position." }),
    minValues: { ...vector6(0, "The least x, y, z, c, t and u."), needs: ["filterPosition", true] },
    maxValues: { ...vector6(0, "The greatest."), needs: ["filterPosition", true] },
    filterX: axisSwitch("x", true),
    filterY: axisSwitch("y", true),
    filterZ: axisSwitch("z", true),
    filterC: axisSwitch("c", false),
    filterT: axisSwitch("t", false),
    filterU: axisSwitch("u", false),
    filterVectorLength: field.bool(false, { doc: "Tests the length of the vector." }),
    minVectorLength: field.double(0, {
      doc: "The least length.",
      needs: ["filterVectorLength", true],
    }),
    maxVectorLength: field.double(0, { doc: "The greatest.", needs: ["filterVectorLength", true] }),
    useMinVectorLength: field.bool(true, { doc: "Whether the least length counts." }),
    useMaxVectorLength: field.bool(true, { doc: "Whether the greatest does." }),
    maxNumMarkers: field.integer(-1, { min: -1, doc: "Stops after so many; -1 for no limit." }),
  },
  outputs: {
    outXMarkerList: field.object(XMarkerList, { doc: "The markers that stay." }),
    numFilteredMarkers: field.integer(0, { doc: "How many those are." }),
  },
  compute(values) {
    const { minValues, maxValues, maxNumMarkers } = values, criteria: MarkerCriteria = {};
    if (values.filterType) criteria.types = typesIn(values.markerTypes);
    if (values.filterName) criteria.name = values.markerName;
    if (values.filterPosition) {
      criteria.position = AXES.map((axis, i) =>
        values[`filter${axis}`] ? [minValues[i], maxValues[i]] : undefined
      );
    }
    if (values.filterVectorLength) {
      criteria.vectorLength = [
        values.useMinVectorLength ? values.minVectorLength : 0,
        values.useMaxVectorLength ? values.maxVectorLength : Infinity,
      ];
    }
    const tests = Object.keys(criteria).length > 0;
    const outXMarkerList = filterMarkers(values.inXMarkerList, criteria, {
      exclude: tests && values.filterMode === "Exclude",
      most: maxNumMarkers < 0 ? Infinity : maxNumMarkers,
    });
    return { outXMarkerList, numFilteredMarkers: outXMarkerList.size() };
  },
});

function typesIn(text: string): Set<number> {
  const words = text.split(/[\s,;]+/).filter(Boolean);
  if (words.length > 0 && words.every((word) => /^[+-]?\d+$/.test(word))) {
    return new Set(words.map(Number));
  }
  throw new InvalidParameterError(`markerTypes must list whole numbers, got ${describe(text)}`);
}
