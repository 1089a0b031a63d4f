import assert from "node:assert/strict";
import { gunzipSync, gzipSync } from "node:zlib";
import { pathToFileURL } from "node:url";
import * as io from "../../../modules/formats/io/mod.ts";
import { fuzz } from "../../support/fuzz.ts";
import { captureLog } from "../../support/log.ts";
import { inTempFolder } from "../support.ts";

const utf8 = (text: string) => new TextEncoder().encode(text);

Deno.test("readFileBytes inflates gzip, takes URLs and announces the raw bytes", () =>
  inTempFolder((folder) => {
    const path = `${folder}/a b.txt`, packed = new Uint8Array(gzipSync("hello"));
    Deno.writeFileSync(path, packed);
    const heard: unknown[] = [];
    const stop = io.onFileRead((...read) => heard.push(read));
    assert.deepEqual(io.readFileBytes(pathToFileURL(path)), utf8("hello"));
    stop();
    assert.deepEqual(io.readFileBytes(path, { gunzip: false }), packed);
    assert.deepEqual(heard, [[path, packed]]);
  }));

Deno.test("readFileBytes names what is wrong with a path", () =>
  inTempFolder((folder) => {
    assert.throws(() => io.readFileBytes(`${folder}/no.stl`), /no\.stl: There is no such file/);
    assert.throws(() => io.readFileBytes(folder), /is a folder/);
    assert.throws(() => io.readFileBytes(""), /file name is empty/);
    assert.throws(() => io.toPath("https://example.org/a.stl"), /Only local files/);
    Deno.writeFileSync(`${folder}/big`, new Uint8Array());
    Deno.truncateSync(`${folder}/big`, 5 * 2 ** 30);
    assert.throws(() => io.readFileBytes(`${folder}/big`), /5 GiB, more than the limit of 4 GiB/);
  }));

Deno.test("inflate stops at its bound and reports damage", () => {
  const packed = io.deflate(new Uint8Array(100_000));
  assert.equal(io.inflate(packed, 100_000).length, 100_000);
  assert.throws(() => io.inflate(packed, 99_999), /inflates to more than/);
  assert.throws(() => io.inflate(packed.subarray(0, 40), 1e6), /damaged or cut short/);
  assert.equal(io.inflate(packed.subarray(2, -4), 1e6, { raw: true }).length, 100_000);
  fuzz(io.gzip(utf8("some text ".repeat(50))), io.gunzip);
});

Deno.test("gunzip refuses a bomb unless the header calls for its size", () => {
  const bomb = io.gzip(new Uint8Array(1000).fill(7));
  new DataView(bomb.buffer, bomb.byteOffset).setUint32(bomb.length - 4, 2 ** 30, true);
  assert.throws(() => io.gunzip(bomb), /decompression bomb/);
  const small = io.gzip(new Uint8Array(1000).fill(7));
  assert.equal(io.gunzip(small, (head) => (assert.equal(head[0], 7), 2 ** 30)).length, 1000);
  assert.throws(() => io.gunzip(bomb, () => 2 ** 30), /damaged/);
});

Deno.test("writeFileAtomically gzips, makes folders, keeps links and leaves nothing behind", () =>
  inTempFolder((folder) => {
    io.writeFileAtomically(`${folder}/new/a.txt.gz`, "é");
    assert.equal(gunzipSync(Deno.readFileSync(`${folder}/new/a.txt.gz`)).toString(), "é");
    Deno.writeTextFileSync(`${folder}/real`, "old", { mode: 0o600 });
    Deno.symlinkSync(`${folder}/real`, `${folder}/link`);
    io.writeFileAtomically(`${folder}/link`, "new");
    assert.equal(Deno.readTextFileSync(`${folder}/real`), "new");
    assert.equal(Deno.statSync(`${folder}/real`).mode! & 0o777, 0o600);
    assert.throws(() => io.writeFileAtomically(`${folder}/new`, ""), /is a folder/);
    assert.equal([...Deno.readDirSync(folder)].length, 3);
  }));

Deno.test("writeFileAtomically leaves the old file whole when the disk fills", () =>
  inTempFolder((folder) => {
    Deno.writeTextFileSync(`${folder}/a`, "old");
    const { writeSync } = Deno.FsFile.prototype;
    Deno.FsFile.prototype.writeSync = () => {
      throw new Error("No space left on device (os error 28)");
    };
    try {
      assert.throws(() => io.writeFileAtomically(`${folder}/a`, "new"), /a: No space left/);
    } finally {
      Deno.FsFile.prototype.writeSync = writeSync;
    }
    assert.equal(Deno.readTextFileSync(`${folder}/a`), "old");
    assert.equal([...Deno.readDirSync(folder)].length, 1);
  }));

Deno.test("decodeText reads every usual encoding and line end", () => {
  const text = "x;y\r\nGröße €\rend\n", clean = "x;y\nGröße €\nend\n";
  const little = (s: string) => new Uint8Array(Uint16Array.from(s, (c) => c.charCodeAt(0)).buffer);
  const big = (s: string) => little(s).map((_, i, all) => all[i ^ 1]);
  for (const encode of [utf8, little, big]) {
    for (const mark of ["", "\ufeff"]) assert.equal(io.decodeText(encode(mark + text)), clean);
  }
  const legacy = Uint8Array.from(text, (c) => c === "€" ? 0x80 : c.charCodeAt(0));
  assert.equal(io.decodeText(legacy), clean);
});

Deno.test("parseNumber takes only whole spellings", () => {
  const good = {
    "1e3": 1000,
    " -.5": -0.5,
    "+2.": 2,
    "−3": -3,
    "-nan(ind)": NaN,
    "-Inf": -Infinity,
  };
  for (const [text, value] of Object.entries(good)) assert.equal(io.parseNumber(text), value);
  for (const text of ["", "0x10", "1,5", "1.5mm", "1e", "."]) {
    assert.equal(io.parseNumber(text), undefined);
  }
  assert.throws(() => io.parseFinite("nan", "x", { line: 3 }), /line 3: x must be a finite/);
  assert.throws(() => io.parseCount("-1", "The count"), /whole number/);
});

const XML =
  `\n<?xml version="1.0"?>\n<a k="1 &amp; 2">\n<!-- c --><b> &lt;&#228;<![CDATA[&lt;]]></b>
<d n="1">1 &lt;<i/></d></a>`;

Deno.test("parseXml gives elements, text and lines", () => {
  const root = io.parseXml(XML, ["d"]);
  assert.equal(root.attributes.k, "1 & 2");
  assert.deepEqual(root.children.map(({ name, text, line }) => [name, text, line]), [
    ["b", " <ä&lt;", 4],
    ["d", "1 &lt;<i/>", 5],
  ]);
  const name = `<"a" & 'b'>\n`;
  assert.equal(io.parseXml(`<a n="${io.escapeXml(name)}"/>`).attributes.n, name);
  fuzz(XML, (bytes) => io.parseXml(io.decodeText(bytes)));
});

Deno.test("parseXml refuses entities, deep nesting and broken tags", () => {
  assert.throws(() => io.parseXml(`<!DOCTYPE a [\n<!ENTITY x "y">]><a>&x;</a>`), /line 2: .*entit/);
  assert.throws(() => io.parseXml("<a>".repeat(5000) + "</a>".repeat(5000)), /nested deeper/);
  assert.throws(() => io.parseXml("<a>\n".repeat(5000)), /line 101: .*nested deeper/);
  assert.equal(io.parseXml(`<a>${'<b n="x>y"/>'.repeat(200)}</a>`).children.length, 200);
  assert.throws(() => io.parseXml("<a>\n<b>\n</a>"), /line 3: The XML is malformed/);
});

Deno.test("progress stays silent for a second, then reports on stderr", () => {
  const { error } = console, lines: string[] = [];
  let now = 0;
  console.error = (line) => lines.push(line);
  performance.now = () => now;
  try {
    io.withProgress("Quick", () => io.reportProgress(1, 2));
    io.withProgress("Slow", () => {
      for (now = 0; now < 2000; now += 100) io.reportProgress(now, 2000);
    });
  } finally {
    console.error = error;
    Reflect.deleteProperty(performance, "now");
  }
  assert.deepEqual(lines, ["Slow: 50%", "Slow: done in 2.0 s"]);
});

Deno.test("a declared space wins over the option", () => {
  assert.equal(io.spaceOfFile(io.declaredSpace("3D Slicer output. SPACE=RAS"), "LPS"), "RAS");
  assert.equal(io.spaceOfFile(io.declaredSpace("vtk output"), "RAS"), "RAS");
  assert.throws(() => io.spaceOfFile("LPS", "ras" as io.Space), /Did you mean "RAS"/);
  assert.deepEqual(io.flipSpace([1, 0, 3]), [-1, 0, 3]);
});

Deno.test("a step that cannot report its progress is announced", () => {
  const lines = captureLog(() => io.withProgress("Big", () => io.announceStep("unpacking")), {
    withProgress: true,
  });
  assert.match(lines.join("\n"), /^Big: unpacking\nBig: done in/);
  assert.deepEqual(captureLog(() => io.announceStep("unpacking")), []);
});

Deno.test("a parser that runs out of stack gives an error that names the file", () => {
  const endless = (): number => endless() + 1;
  assert.throws(() => io.inFile("a.csv", endless), { name: "FormatError", message: /^a\.csv: / });
});
