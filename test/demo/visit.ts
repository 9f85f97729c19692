// A first visit to the page, and what a user does there.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, onTestFinished } from "vitest";
import { temporaryFolder } from "../support/cli.js";
import { fileWith } from "../support/files.js";
import { launch, serveDemo } from "./browsers.js";

const PATIENCE = { timeout: 40_000, interval: 25 };

const server = await serveDemo();
const browsers = new Map();
afterAll(async () => {
  server.close();
  for (const browser of browsers.values()) await browser?.close();
});

/** Skips the running test where the browser is missing. */
export async function visit(test, name, viewport = { width: 1100, height: 900 }) {
  if (!browsers.has(name)) browsers.set(name, await launch(name));
  if (!browsers.get(name)) test.skip(`needs ${name} on the PATH`);
  const folder = temporaryFolder();
  const downloadBehavior = { policy: "allow", downloadPath: folder };
  const context = await browsers.get(name).createBrowserContext({ downloadBehavior });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => {
    if (!/^(blob|data):/.test(request.url()) && !request.url().startsWith(server.address)) faults.push(request.url());
  });
  await page.setViewport(viewport);
  await page.goto(server.address);

  const texts = (selector) => page.$$eval(selector, (all) => all.map(({ textContent }) => textContent.trim()));
  async function sees(pattern, selector = "#status") {
    await expect.poll(async () => (await texts(selector)).join(), PATIENCE).toMatch(pattern);
    expect(faults).toEqual([]);
  }
  await sees("No stops yet");
  return {
    ...{ page, context, texts, sees },
    press: (label) => page.click(`::-p-xpath(//button[.="${label}" or @aria-label="${label}"])`),
    isShown: (selector) => page.$eval(selector, (element) => element.checkVisibility()),
    open: async (file, content) => (await page.$("#file")).uploadFile(fileWith(content, file)),
    /** Outside the text box. Firefox keeps a script from filling a true ClipboardEvent. */
    paste: (text) =>
      page.evaluate((text) => {
        const event = new Event("paste", { bubbles: true });
        document.body.dispatchEvent(Object.assign(event, { clipboardData: { getData: () => text, files: [] } }));
      }, text),
    async download(format) {
      await page.click(`#${format}`);
      const content = () => readFileSync(join(folder, `route.${format}`));
      await expect.poll(() => content().length, PATIENCE).toBeGreaterThan(0);
      return content();
    },
  };
}
