import assert from "node:assert/strict";
import { escapeMarkup } from "../../modules/still/markup.ts";

Deno.test("escapeMarkup keeps tags, entities and quotes as text", () => {
  assert.equal(
    escapeMarkup(`</script>&amp; "a" 'b'`),
    "&lt;/script&gt;&amp;amp; &quot;a&quot; &#39;b&#39;",
  );
});

Deno.test("escapeMarkup replaces only the characters that XML forbids", () => {
  assert.equal(escapeMarkup("a\0\x1b\ud800\uffffb"), "a\uFFFD\uFFFD\uFFFD\uFFFDb");
  assert.equal(escapeMarkup("µm²\t肝\n🫀"), "µm²\t肝\n🫀");
});
