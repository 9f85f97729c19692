import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { evaluate, evaluationReport } from "../../src/index.js";
import { openPage } from "../support/browser.js";
import { fileWith } from "../support/files.js";
import { complementary, QUICK } from "../support/scenarios.js";

const ATTACK = '<script>document.title="ran"</script><img src=x>';

test("the report shows its verdict first, loads nothing, and keeps names as text", async (context) => {
  const { page, requests } = await openPage(context, { viewport: { width: 390, height: 800 } });
  const scenario = complementary();
  for (const [row, instance] of scenario.instances.entries())
    Object.assign(instance, { name: `${ATTACK}${row}`, group: "=1+1" });
  const file = fileWith(await evaluationReport(await evaluate({ scenario, notes: [] }, QUICK)), "report.html");

  await page.goto(pathToFileURL(file).href);

  expect(await page.locator("body > :first-child h1").innerText()).toBe("The portfolio beats the single best solver.");
  const sections = await page.locator("section").evaluateAll((all) => all.map(({ id }) => id));
  expect(sections).toEqual([
    "scores",
    "rule",
    "solvers",
    "curves",
    "scatters",
    "breakdowns",
    "mistakes",
    "importance",
    "folds",
  ]);
  expect(await page.locator("#scatters circle").count()).toBe(2 * scenario.instances.length);
  expect(await page.locator("#scatters circle").first().textContent()).toContain(ATTACK);
  expect(await page.locator("#breakdowns").innerText()).toContain("=1+1");
  expect([await page.locator("script, img").count(), requests.length]).toEqual([0, 1]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);

  const text = await page.locator("body").innerText();
  expect(text.indexOf("PAR10")).toBe(text.indexOf("PAR10 The mean time"));
  expect(await page.locator("#folds tbody tr").count()).toBeLessThan(5);
  const heights = await page
    .locator("svg text:visible")
    .evaluateAll((all) => all.map((label) => label.getScreenCTM()).map(({ a, b }) => 13 * Math.hypot(a, b)));
  expect(Math.min(...heights)).toBeGreaterThan(11);
  const overflows = await page
    .locator(".scroll")
    .evaluateAll((all) => all.filter((table) => table.scrollWidth > table.clientWidth).length);
  expect(overflows).toBe(0);
});
