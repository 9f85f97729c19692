import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readOptima } from "../../src/formats/optima-file.js";
import { asPath, fromPoints, measureTour, readInstance, readTour, writeTour } from "../../src/index.js";
import { temporaryFolder } from "../support/cli.js";
import { csvRows, fileWith, SAVINGS, TABLE_SAVINGS } from "../support/files.js";

const names = ["=1+1", 'say "hi", twice', "<b>", "'-x"];
const named = fromPoints(
  [
    [0.1 + 0.2, 1e-9],
    [3, 4],
    [5, 1],
    [2, 2],
  ],
  { names },
);
const tour = [names[2], names[0], names[3], names[1]];

test.each(["tour", "csv", "json"])("a tour written as .%s reads back", async (extension) => {
  const file = join(temporaryFolder(), `out.${extension}`);
  writeTour(file, named, tour);
  expect(await readTour(file, named)).toEqual(tour);
});

test("a CSV tour keeps every digit, and gives a spreadsheet no formula", () => {
  const file = join(temporaryFolder(), "out.csv");
  writeTour(file, named, tour);
  expect(csvRows(file)[1]).toMatchObject({ name: "'=1+1", x: "0.30000000000000004" });
});

test.each([
  ["0\n1\n1\n2\n", /:3: the tour visits "1" twice/],
  ["0\n1\n2\n", /has 3 of the 4 cities/],
  ["TOUR_SECTION\n0\n1\n2\n7\n-1\n", /:5: the instance has no city "7"/],
])("a wrong tour is refused (%#)", async (text, message) => {
  const plain = fromPoints([
    [0, 0],
    [3, 4],
    [5, 1],
    [2, 2],
  ]);
  await expect(readTour(fileWith(text), plain)).rejects.toThrow(message);
});

test.each([
  ...Object.entries(SAVINGS).map(([name, save]) => [`a list with ${name}`, save("a280 : 2579\nmine : 12.5\n")]),
  ...Object.entries(TABLE_SAVINGS).map(([name, save]) => [
    `a table with ${name}`,
    save("name,length\na280,2579\nmine,12.5\n"),
  ]),
])("optima are read from %s", async (_, content) => {
  expect(Object.fromEntries(await readOptima(fileWith(content)))).toEqual({ a280: 2579, mine: 12.5 });
});

test("the legs of a CSV tour add up to its length, with the way home in the first row", () => {
  const file = join(temporaryFolder(), "out.csv");
  for (const [instance, home] of [
    [named, Math.hypot(2, 3)],
    [asPath(named), 0],
  ]) {
    writeTour(file, instance, tour);
    const legs = csvRows(file).map(({ leg }) => Number(leg));
    expect([legs[0], legs.reduce((a, b) => a + b)]).toEqual([home, expect.closeTo(measureTour(instance, tour), 12)]);
  }
});

test.each(["geojson", "gpx"])("a route written as .%s has its stops in order, and its way home", async (extension) => {
  const file = join(temporaryFolder(), `out.${extension}`);
  const places = fromPoints(names.map((name, at) => ({ name, lat: 50 + at, lon: 1e-7 * at })));
  writeTour(file, places, tour);
  const again = await readInstance(file);
  expect([again.names, measureTour(again, again.ids)]).toEqual([tour, measureTour(places, tour)]);
  const text = readFileSync(file, "utf8");
  expect(
    extension === "gpx"
      ? text.match(/<rtept lat="[\d.]+" lon="[\d.]+"/g)
      : JSON.parse(text).features[0].geometry.coordinates,
  ).toHaveLength(5);
  expect(() => writeTour(file, named, tour)).toThrow(/needs latitudes and longitudes/);
});
