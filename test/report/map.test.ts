import { expect, test } from "vitest";
import { fromPoints, generate, plotTour, readInstance } from "../../src/index.js";
import { openPage } from "../support/browser.js";
import { inputPath } from "../support/reading.js";

test("a plot shows the start, the direction and the order", () => {
  const square = fromPoints(
    [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ],
    { names: [..."ABCD"] },
  );
  const svg = plotTour(square, [..."BCDA"]);
  expect(svg.match(/(?<=>)\d\. [^<]+/g)).toEqual(["1. B (start)", "2. C", "3. D", "4. A"]);
  expect(svg.match(/(?<=rotate\()-?\d+/g)).toEqual(["-90", "180", "90", "0"]);
  expect(svg).toContain('class="start" x="794" y="794"');
});

test("no label or caption is cut off", async (context) => {
  const { page } = await openPage(context);
  const wide = fromPoints(
    [
      [0, 0],
      [0, 1],
      [0.01, 2],
    ],
    { name: "W".repeat(90), names: ["W".repeat(120), "東京都".repeat(9), "m".repeat(70)] },
  );
  for (const instance of [await readInstance(inputPath("long-names.csv")), wide, generate("uniform-300-1")]) {
    await page.setContent(plotTour(instance, instance.ids));
    const frame = await page.locator("svg").boundingBox();
    const boxes = await Promise.all((await page.locator("text").all()).map((text) => text.boundingBox()));
    const isInside = ({ x, y, width, height }) =>
      x >= frame.x && y >= frame.y && x + width <= frame.x + frame.width && y + height <= frame.y + frame.height;
    expect([boxes.length > 3, boxes.filter((box) => !isInside(box))]).toEqual([true, []]);
  }
});
