import { expect, test } from "vitest";
import { PALETTES } from "../../src/drawing/palette.js";

const channels = (hex) => [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16) / 255);

/** As WCAG 2 defines it. */
function contrast(a, b) {
  const linear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  const [x, y] = [a, b].map(([r, g, b]) => 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05);
  return Math.max(x / y, y / x);
}

// axe-core cannot judge the text of a drawing.
test.each(Object.entries(PALETTES))("%s text has a contrast of 4.5 on the page's three backgrounds", (_, palette) => {
  const paper = channels(palette.paper);
  const tinted = (colour, share) => channels(colour).map((value, k) => share * value + (1 - share) * paper[k]);
  for (const name of ["ink", "muted", "blue", "orange", "green", "vermilion", "purple", "indigo"]) {
    for (const background of [paper, tinted(palette.ink, 0.04), tinted(palette.blue, 0.11)])
      expect(contrast(channels(palette[name]), background), name).toBeGreaterThanOrEqual(4.5);
  }
});
