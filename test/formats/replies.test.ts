import { expect, test } from "vitest";
import { solvedText } from "../support/reading.js";
import { REPLIES } from "../support/replies.js";

test.each(Object.entries(REPLIES))("%s gives its distances or its durations", async (_, [unit, reply]) => {
  const text = JSON.stringify(reply);
  const read = expect.stringMatching(/distances \(--measure duration .*1 leg forbidden/);
  const { instance, ...solution } = await solvedText(text);
  expect(solution).toMatchObject({ length: 16_700, unit, read, warnings: [] });
  expect([instance.geometry.matrix[1], instance.geometry.matrix[6]]).toEqual([1e30, 1000]);
  expect(await solvedText(text, { measure: "duration" })).toMatchObject({ length: 1670, unit: "s" });
});

const [, osrm] = REPLIES.OSRM;

test.each([
  [{ ...osrm, distances: osrm.distances.slice(0, 2) }, {}, /2 origins and 6 destinations/],
  [{ ...osrm, destinations: osrm.destinations.toReversed() }, {}, /other origins than destinations/],
  [{ ...osrm, durations: undefined }, { measure: "duration" }, /has no durations/],
  [{ code: "NoTable", message: "No route found." }, {}, /error, not a matrix: "No route found\."/],
  [{ error_message: "The key is invalid.", rows: [], status: "REQUEST_DENIED" }, {}, /The key is invalid/],
  [{ error: { code: 6004, message: "Too many routes" } }, {}, /Too many routes/],
])("a reply that is no matrix of one set of stops is refused (%#)", async (reply, options, message) => {
  await expect(solvedText(JSON.stringify(reply), options)).rejects.toThrow(message);
});

const [, routes] = REPLIES["Google's Routes"];

test("a stream that was saved as one object after another is a reply", async () => {
  for (const indent of [0, 2]) {
    const text = routes.map((element) => JSON.stringify(element, undefined, indent)).join("\n");
    expect(await solvedText(text)).toMatchObject({ length: 16_700, warnings: [] });
  }
});

test.each([
  [routes.toSpliced(3, 1), /lacks 1 leg/],
  [routes.with(3, { ...routes[3], status: { code: 13, message: "Internal" } }), /failed on 1 leg, with "Internal"/],
  [{ ...osrm, time_windows: [] }, /"time_windows" is ignored/],
])("what a reply lacks, or has beside its matrix, is warned of (%#)", async (reply, warning) => {
  expect((await solvedText(JSON.stringify(reply))).warnings).toEqual([expect.stringMatching(warning)]);
});
