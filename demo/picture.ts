import { call } from "./calls.js";
import { byId } from "./page.js";

const SETTLED_MILLISECONDS = 200;

const canvas = byId<HTMLCanvasElement>("canvas");

/** Shows the worker's picture of the best route so far. */
export async function redraw(): Promise<void> {
  const { clientWidth: width, clientHeight: height } = canvas;
  if (width === 0) return;
  const bitmap = await call("draw", { width, height, density: devicePixelRatio });
  Object.assign(canvas, { width: bitmap.width, height: bitmap.height });
  canvas.getContext("bitmaprenderer")?.transferFromImageBitmap(bitmap);
}

export const wipe = (): void => canvas.getContext("bitmaprenderer")?.transferFromImageBitmap(null);

let pending: ReturnType<typeof setTimeout>;
new ResizeObserver(() => {
  clearTimeout(pending);
  pending = setTimeout(redraw, SETTLED_MILLISECONDS);
}).observe(canvas);
