import { readFileSync } from "node:fs";
import { readSheet } from "read-excel-file/node";
import { describe, expect, test } from "vitest";
import { select } from "../../src/browser.js";
import { asPath, formatLength, formatTsplib, generate, parseInstance, solve } from "../../src/index.js";
import { projectPath } from "../support/cli.js";
import { BROWSER_NAMES } from "./browsers.js";
import { visit } from "./visit.js";

const STOPS = readFileSync(projectPath("instances/examples/stops.csv"), "utf8");
const PHONE = { width: 360, height: 740 };

const proven = async (instance) =>
  new RegExp(`${formatLength((await solve(instance)).length, "km")} The shortest .*, proven`);

describe.each(BROWSER_NAMES)("in %s", (browser) => {
  test("a courier with a phone plans a round, changes it, and finds it again after a reload", async (context) => {
    const { page, sees, press, texts, isShown } = await visit(context, browser, PHONE);
    await page.locator("#text").fill(STOPS.replace(/.*\n/, ""));
    await press("Find the route");
    await sees("One question first");
    expect(await isShown("#order")).toBe(false);
    await press("Latitude and longitude");
    const instance = await parseInstance(STOPS);
    await sees(await proven(instance));
    const legs = (await texts("#list .leg")).slice(1).map(Number.parseFloat);
    expect(legs.reduce((sum, leg) => sum + leg) / (await solve(instance)).length).toBeCloseTo(1, 2);
    expect((await texts("#list .label")).at(-1)).toBe("Back to Depot");

    await page.select("#start", '"Stop 7"');
    await page.select("#end", '"Home"');
    const ends = { start: "Stop 7", end: "Home" };
    const whole = await proven(asPath(instance, ends));
    await sees(whole);
    await press("Remove Stop 11");
    const rest = asPath(await parseInstance(STOPS.replace(/Stop 11,.*\n/, "")), ends);
    await sees(await proven(rest));
    expect(await texts("#list .label")).toEqual((await solve(rest)).tour);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(PHONE.width);

    await page.reload();
    await sees(await proven(rest));
    await press("Undo");
    await sees(whole);
  });

  test("cells from a spreadsheet stay text, and go back to it with their accents", async (context) => {
    const { sees, paste, texts, download } = await visit(context, browser);
    const names = ['"Zum Löwen" Bar', "<img src=x>", "=Łódź"];
    await paste(`name\tx\ty\tphone\n${names[0]}\t0\t0\t007\n${names[1]}\t3\t0\t\n${names[2]}\t3\t4\t\n`);
    await sees("3 stops, length 12 ");
    expect(await texts("#list .label")).toEqual(expect.arrayContaining(names.with(0, `${names[0]} phone 007`)));
    expect((await download("csv")).toString()).toMatch(/^\ufefforder,(?=.*Zum Löwen)(?=.*'=Łódź)/s);
    expect((await readSheet(await download("xlsx"))).flat()).toEqual(expect.arrayContaining([...names, "007"]));
  });

  test("a refused input shows no route, a control asks for its columns, and undo goes back", async (context) => {
    const { page, sees, press, paste, open, isShown } = await visit(context, browser);
    await open("stops.csv", STOPS);
    await sees("20 stops, ");
    await paste("7,0,0\n9,3,0\n4,3,4\n8,0,4\n");
    await sees("No route");
    for (const part of ["#picture", "#order", "#forest"]) expect(await isShown(part)).toBe(false);
    await sees(/^Your rows, line 1: it is not clear which .* coordinates\.$/, "#messages p");
    const menus = await page.$$("#messages select");
    for (const [column, role] of ["id", "x", "y"].entries()) await menus[column].select(role);
    await press("Use these columns");
    await sees("4 stops, length 14 ");

    await page.reload();
    await sees("4 stops, length 14 ");
    for (const _ of ["the answer", "the paste"]) await page.$eval("#undo", (undo) => undo.click());
    await sees("20 stops, ");
  });

  test("a long search can be stopped, and its list comes in pages", async (context) => {
    const { page, sees, press, open, texts } = await visit(context, browser);
    await page.select("#seconds", "60");
    await open("large.tsp", formatTsplib(generate("uniform-20000-1")));
    await sees("The best so far", "#caption");
    await sees("its whole limit of 60", "#expected");
    await press("Stop");
    await sees(/20,000 stops.*when you stopped it/);
    await press("Later");
    await sees("251 to 500 of 20,000", "#shown");
    expect(await texts("#list li")).toHaveLength(250);
  });
});

test("the panel gives the library's choice, and a button asks for the proof", async (context) => {
  const { page, sees, press, open, texts } = await visit(context, "Chromium");
  const instance = generate("uniform-260-1");
  await page.select("#seconds", "60");
  await open("plain.tsp", formatTsplib(instance));
  await sees("Very likely the shortest");
  await sees("It chose", "#choice");
  const { predictions } = await select(instance);
  expect(await texts("#predictions th")).toEqual(Object.keys(predictions));
  await press("Prove it");
  await sees(`${(await solve(instance, { prove: true })).length} The shortest round trip, proven`);
});

test("stops are added and removed by keyboard alone, and by taps", async (context) => {
  const { page, sees } = await visit(context, "Chromium", { ...PHONE, hasTouch: true });
  await page.focus("#board");
  for (const arrow of ["Right", "Down", "Left", "Up"]) {
    await page.keyboard.press(`Arrow${arrow}`);
    await page.keyboard.press("Enter");
  }
  await sees("4 stops, length 100 The shortest round trip, proven");
  await page.keyboard.press("Enter");
  await sees("3 stops, ");
  await page.keyboard.down("Control");
  await page.keyboard.press("z");
  await page.keyboard.up("Control");
  await sees("4 stops, ");
  const { x, y } = await (await page.$("#board")).boundingBox();
  for (const stops of [5, 4]) {
    await page.touchscreen.tap(x + 40, y + 40);
    await sees(`${stops} stops, `);
  }
});

test("segments are listed with their directions", async (context) => {
  const { sees, paste, texts } = await visit(context, "Chromium");
  await paste("x1,y1,x2,y2\n0,0,10,0\n0,1,10,1\n");
  await sees("2 segments, length 2 ");
  expect((await texts("#list .label")).filter((label) => label.endsWith("reversed"))).toHaveLength(1);
});

test("a dropped file is solved, and its list can be copied", async (test) => {
  const { page, context, sees, press } = await visit(test, "Chromium");
  await context.overridePermissions(page.url(), ["clipboard-read", "clipboard-sanitized-write"]);
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "stops.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, STOPS);
  await sees("20 stops, ");
  await press("Copy");
  await sees("The list is copied.", "#exported");
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toMatch(/^1\. Depot \(start\)\n(\d+\. .* \([\d.]+ km\)\n){19}Back to Depot \([\d.]+ km\)\n$/);
});
