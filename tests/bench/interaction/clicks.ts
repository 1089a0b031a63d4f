import assert from "node:assert/strict";
import {
  SoMarkerPlacer,
  type SoNode,
  SoSelection,
  SoWEMRenderer,
  type ViewEvent,
  ViewSession,
  WEM,
} from "fieldbook";
import { encodeScene } from "../../../modules/display/wire/encode_scene.ts";
import { flatten } from "../../../modules/scene/draw/flatten.ts";
import { quickScene } from "../../../modules/scene/quick/quick_scene.ts";
import { type Jobs, medianBy, type Row } from "../race.ts";

const CLICKS = 101, COLUMNS = 250, ROWS = 200;

/** A rippled sheet of exactly 100,000 triangles, upright and facing the front. */
function sheet(): WEM {
  const positions: number[] = [], faces: number[] = [];
  for (let row = 0; row <= ROWS; row++) {
    for (let column = 0; column <= COLUMNS; column++) {
      const a = positions.length / 3, b = a + COLUMNS + 1;
      positions.push(column, 5 * Math.sin(column / 9) * Math.cos(row / 7), row);
      if (row < ROWS && column < COLUMNS) faces.push(a, a + 1, b + 1, a, b + 1, b);
    }
  }
  return WEM.from({ positions, faces });
}

/** From the press to the encoded scene, in a view that is shown and has the pointer over it. */
async function medianClick(job: string, root: SoNode): Promise<Row> {
  const session = new ViewSession(root), list = flatten(root), seconds: number[] = [];
  const view = { viewport: [800, 600], camera: list.camera, shift: false, ctrl: false, alt: false };
  const send = (type: ViewEvent["type"], click: number) => {
    const position = [300 + 20 * (click % 10), 200 + 20 * Math.floor(click / 10)];
    session.handle({ ...view, type, position, button: 1 } as ViewEvent);
  };
  await encodeScene(list);
  send("enter", 0);
  for (let click = 0; click < CLICKS; click++) {
    const start = performance.now();
    send("down", click);
    send("up", click);
    await encodeScene(flatten(root));
    seconds.push((performance.now() - start) / 1000);
  }
  const ours = medianBy(seconds, (time) => time);
  return { job: `${job}, 100,000 triangles`, peer: "one frame", ours, theirs: 0.016, must: 1 };
}

export const CLICK_JOBS: Jobs = {
  async click() {
    const wem = sheet(), renderer = new SoWEMRenderer();
    const selection = new SoSelection(), placer = new SoMarkerPlacer();
    renderer.field("inWEM").setObject(wem);
    selection.field("policy").value = "TOGGLE";
    selection.addChild(renderer);
    const rows = [
      await medianClick("Click to select", selection),
      await medianClick(
        "Click to place a marker",
        quickScene([{ source: wem }, { source: placer }]),
      ),
    ];
    assert.deepEqual([selection.getNumSelected(), placer.getMarkerList()?.size()], [1, CLICKS]);
    return rows;
  },
};
