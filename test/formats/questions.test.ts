import { expect, test } from "vitest";
import {
  asPath,
  fromMatrix,
  fromPoints,
  measureTour,
  parseInstance,
  tourTable,
  withoutStops,
} from "../../src/index.js";

const PLACES = "Oslo,59.9,10.8\nRome,41.9,12.5\nTokyo,35.7,139.7\n";

async function read(content, options = {}) {
  const [warnings, questions] = [[], []];
  const listener = { onWarning: (text) => warnings.push(text), onQuestion: (question) => questions.push(question) };
  const instance = await parseInstance(content, { name: "rows", ...listener, ...options }).catch((error) => {
    questions.push(error.question);
  });
  return { instance, warnings, questions };
}

test.each([
  [PLACES, "metric", "great-circle"],
  ["0,1\n1,0\n", "as", "matrix"],
  ["7,1,2\n9,3,4\n4,5,7\n8,8,1\n", "columns", ["id", "x", "y"]],
  ["0,1\n5,5\n7,2\n", "header", false],
  ["x\ty\n1,234\t2\n3\t4\n", "decimal", "comma"],
  ["0,1,2,3\n0,0,4,5\n0,0,0,6\n0,0,0,0\n", "oneWay", true],
  [Buffer.from("name,x,y\nLöwe,1,2\n", "latin1"), "encoding", "windows-1252"],
])("a question names the option that settles it: %#", async (content, option, answer) => {
  const { warnings, questions } = await read(content);
  expect(warnings).toEqual([]);
  expect(questions).toMatchObject([{ option, text: expect.not.stringContaining("--") }]);
  expect(await read(content, { [option]: answer })).toMatchObject({ instance: { name: "rows" }, questions: [] });
});

test("without a listener for questions, one is a warning with its advice", async () => {
  const [{ text, advice }] = (await read(PLACES)).questions;
  expect((await read(PLACES, { onQuestion: undefined })).warnings).toEqual([text + advice]);
});

test("a question about the columns comes with the first rows", async () => {
  const { questions } = await read("7,1,2\n9,3,4\n4,5,7\n8,8,1\n");
  expect(questions[0].rows.map(String)).toEqual(["7,1,2", "9,3,4", "4,5,7"]);
});

test("a cell that is pasted from a spreadsheet keeps its quotes", async () => {
  const { instance } = await read('name\tx\ty\n"Zum Löwen" Bar\t0\t0\n"two\nlines ""q"""\t3\t0\n"A" and "B"\t3\t4\n');
  expect(instance.names).toEqual(['"Zum Löwen" Bar', 'two\nlines "q"', '"A" and "B"']);
});

test("the stops that are left keep their ids, distances and ends", () => {
  const points = [0, 3, 9, 20].map((x) => [x, 0]);
  const matrix = points.map(([from]) => points.map(([to]) => Math.abs(to - from)));
  for (const whole of [fromPoints(points), fromMatrix(matrix)]) {
    const rest = withoutStops(asPath(whole, { start: 3 }), [1]);
    expect(measureTour(rest, [3, 2, 0])).toBe(20);
    expect(rest.ids[rest.path.start]).toBe(3);
    expect(tourTable(rest, [3, 2, 0]).map((row) => row[1])).toEqual(["id", 3, 2, 0]);
    expect(() => withoutStops(rest, [0, 2, 3])).toThrow("no stop would be left");
  }
});
