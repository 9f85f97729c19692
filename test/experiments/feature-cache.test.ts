import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { cached } from "../../src/experiments/feature-cache.js";
import { FEATURE_NAMES } from "../../src/features/groups.js";
import { temporaryFolder } from "../support/cli.js";
import { fileWith } from "../support/files.js";

function cacheIn(folder) {
  vi.stubEnv("TSPFOLIO_CACHE", folder);
  onTestFinished(() => vi.unstubAllEnvs());
  return vi.fn(async (warn) => {
    warn("odd");
    return { values: Object.fromEntries(FEATURE_NAMES.map((name) => [name, 1])), seconds: { size: 0.5 } };
  });
}

test("a file's contents are measured once, and their warnings are given again", async () => {
  const [measure, onWarning] = [cacheIn(temporaryFolder()), vi.fn()];
  const first = await cached(fileWith("1,2"), measure, onWarning);
  expect(await cached(fileWith("1,2", "other.csv"), measure, onWarning)).toEqual(first);
  expect([measure.mock.calls.length, onWarning.mock.calls]).toEqual([1, [["odd"], ["odd"]]]);
  await cached(fileWith("1,3"), measure);
  expect(measure).toHaveBeenCalledTimes(2);
});

test("a damaged entry is replaced", async () => {
  const folder = temporaryFolder();
  const [measure, file] = [cacheIn(folder), fileWith("1,2")];
  await cached(file, measure);
  writeFileSync(join(folder, "features", readdirSync(join(folder, "features"))[0]), '{"values":');
  for (let call = 0; call < 2; call++) await cached(file, measure);
  expect(measure).toHaveBeenCalledTimes(2);
});

test.each([
  ["is off", () => "off"],
  ["cannot be written", () => fileWith("no folder")],
])("where the cache %s, features are measured each time", async (_, place) => {
  const [measure, file] = [cacheIn(place()), fileWith("1,2")];
  for (let call = 0; call < 2; call++) expect((await cached(file, measure)).seconds).toEqual({ size: 0.5 });
  expect(measure).toHaveBeenCalledTimes(2);
});
