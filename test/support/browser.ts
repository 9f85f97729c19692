import { execaSync } from "execa";
import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";

const QUIET = ["gpu", "quic", "background-networking", "component-update", "sync"].map((part) => `--disable-${part}`);

/** A page in Chromium, with the addresses that it has asked for. Skips the running test where there is no Chromium. */
export async function openPage(context, options) {
  const executablePath = execaSync("which", ["chromium", "chromium-browser"], { reject: false }).stdout.split("\n")[0];
  if (!executablePath) context.skip("needs chromium on the PATH");
  const browser = await chromium.launch({ executablePath, args: [...QUIET, "--no-first-run"] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage(options);
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  return { page, requests };
}
