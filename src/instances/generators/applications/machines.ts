// The moves of a machine between its jobs. The drill, the crane and the disk follow Cirasella, Johnson, McGeoch and Zhang 2001.
import type { Random } from "../../../core/random.js";
import type { Matrix } from "../../instance.js";
import { anywhere, between, logBetween, type Point, SIDE } from "../plane.js";
import { arcsBetween, countBetween, edgesBetween, listOf } from "./matrix.js";

/** Two motors move a tilted table at once, and one of them is slower upwards than downwards. */
export function tiltedDrill(size: number, random: Random): Matrix {
  const [across, upwards] = [between(random, 1.5, 2.5), logBetween(random, 2, 6)];
  return arcsBetween(
    listOf(size, () => anywhere(random)),
    (from, to) => SIDE * Math.max(across * Math.abs(to.x - from.x), upwards * (to.y - from.y), from.y - to.y),
  );
}

/** The empty way from where one job leaves its load to where the next picks up its own. */
export function stackerCrane(size: number, random: Random): Matrix {
  const reach = logBetween(random, 0.5, 4) / Math.sqrt(size);
  const shifted = ({ x, y }: Point) => ({
    x: x + between(random, -reach, reach),
    y: y + between(random, -reach, reach),
  });
  const jobs = listOf(size, () => anywhere(random)).map((start) => ({ start, end: shifted(start) }));
  return arcsBetween(jobs, ({ end }, { start }) => SIDE * Math.hypot(end.x - start.x, end.y - start.y));
}

/** A disk's head seeks the next file's track, and then waits until the file's start comes round. Times are in turns. */
export function disk(size: number, random: Random): Matrix {
  const [fullSeek, longestFile] = [logBetween(random, 1, 8), logBetween(random, 0.02, 0.5)];
  const files = listOf(size, () => ({
    track: random.float(),
    angle: random.float(),
    arc: longestFile * random.float(),
  }));
  return arcsBetween(files, (from, to) => {
    const seek = fullSeek * Math.sqrt(Math.abs(to.track - from.track));
    const ahead = to.angle - from.angle - from.arc;
    return SIDE * (ahead + Math.ceil(seek - ahead));
  });
}

/** A telescope turns about two axes at once, and may have to change its filter meanwhile. In hundredths of a second. */
export function telescope(size: number, random: Random): Matrix {
  const [turning, tilting] = [logBetween(random, 0.5, 3), logBetween(random, 0.3, 2)];
  const [filters, filterChange] = [countBetween(random, 1, 6), logBetween(random, 5, 60)];
  const targets = listOf(size, () => ({
    azimuth: 360 * random.float(),
    altitude: 90 - 70 * Math.sqrt(random.float()),
    filter: random.int(filters),
  }));
  return edgesBetween(targets, (a, b) => {
    const turn = 180 - Math.abs(180 - Math.abs(a.azimuth - b.azimuth));
    const slew = Math.max(turn / turning, Math.abs(a.altitude - b.altitude) / tilting);
    return 100 * Math.max(slew, a.filter === b.filter ? 0 : filterChange);
  });
}
