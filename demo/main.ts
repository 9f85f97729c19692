import { type CityId, formatTour, fromPoints, type Instance, parseInstance, plotTour } from "tspfolio/browser";
import { Board } from "./board.js";
import { byId, setEnabled } from "./page.js";
import { Search, warn } from "./search.js";

const EXAMPLE_STOPS = 1000;
const INVITATION = byId("status").textContent;

const [text, file, plot] = [
  byId<HTMLTextAreaElement>("text"),
  byId<HTMLInputElement>("file"),
  byId<HTMLImageElement>("plot"),
];
const board = new Board(solveBoard);
let search: Search | undefined;

/** Clears away the last result. A file's tour is shown as a picture, in place of the board. */
function reset(shown: "board" | "plot"): void {
  search?.drop();
  search = undefined;
  byId("board").hidden = shown !== "board";
  plot.hidden = shown !== "plot";
  byId("forest").hidden = true;
  byId("status").textContent = INVITATION;
  byId("progress").textContent = "";
  for (const id of ["stop", "download"]) setEnabled(id, false);
}

function start(instance: Instance, shown: "board" | "plot", draw: (tour: readonly CityId[]) => void): void {
  reset(shown);
  search = new Search(instance, draw);
  search.run().catch((error) => {
    reset("board");
    warn(error.message);
  });
}

function solveBoard(): void {
  byId("messages").replaceChildren();
  if (board.points.length === 0) reset("board");
  else start(fromPoints(board.points, { name: "route" }), "board", (tour) => board.drawTour(tour as number[]));
}

function drawPlot(instance: Instance, tour: readonly CityId[]): void {
  URL.revokeObjectURL(plot.src);
  plot.src = URL.createObjectURL(new Blob([plotTour(instance, tour)], { type: "image/svg+xml" }));
  plot.alt = `The route through the ${instance.dimension} stops of ${instance.name}`;
}

/** What cannot be read leaves the last route as it is. */
async function solveContent(source: File | string | undefined): Promise<void> {
  if (source === undefined) return;
  byId("messages").replaceChildren();
  try {
    const isText = typeof source === "string";
    const content = isText ? source : new Uint8Array(await source.arrayBuffer());
    const instance = await parseInstance(content, { name: isText ? "pasted rows" : source.name, onWarning: warn });
    start(instance, "plot", (tour) => drawPlot(instance, tour));
  } catch (error) {
    warn((error as Error).message);
  }
  byId("stage").scrollIntoView({ block: "nearest" });
}

function download(): void {
  if (!search?.tour) return;
  const href = URL.createObjectURL(new Blob([formatTour(search.instance, search.tour, "csv")], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: "route.csv" }).click();
  URL.revokeObjectURL(href);
}

const ACTIONS = {
  example() {
    board.showExample(EXAMPLE_STOPS);
    solveBoard();
  },
  clear() {
    board.show([]);
    solveBoard();
  },
  stop: () => search?.stop(),
  solve: () => solveContent(text.value),
  download,
};
for (const [id, action] of Object.entries(ACTIONS)) byId(id).addEventListener("click", action);

const contentOf = (data: DataTransfer | null) => data?.files[0] ?? (data?.getData("text/plain") || undefined);

file.addEventListener("change", async () => {
  await solveContent(file.files?.[0]);
  // Or the same file, once it is corrected, could not be opened again.
  file.value = "";
});
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  event.preventDefault();
  solveContent(contentOf(event.dataTransfer));
});
document.addEventListener("paste", ({ target, clipboardData }) => {
  // A spreadsheet puts a picture of the cells beside their text.
  if (target !== text) solveContent(clipboardData?.getData("text/plain") || clipboardData?.files[0]);
});
