// Pieces that are to be put in order by how well one's end fits the next one's start.
import type { Random } from "../../../core/random.js";
import type { Matrix } from "../../instance.js";
import { between, logBetween, pick } from "../plane.js";
import { arcsBetween, countBetween, edgesBetween, listOf, sumOver } from "./matrix.js";

/** The letters that a word adds when it overlaps the end of the one before (Cirasella et al. 2001). */
export function superstring(size: number, random: Random): Matrix {
  const [letters, length] = [pick(random, ["ab", "acgt", "acgt"]), pick(random, [12, 12, 20])];
  const words = listOf(size, () => listOf(length, () => letters[random.int(letters.length)]).join(""));
  return arcsBetween(words, (first, next) => {
    let added = 0;
    while (!next.startsWith(first.slice(added))) added++;
    return added;
  });
}

/** The offspring in which two markers differ. Along a chromosome few do, but some are misread. */
export function geneticMap(size: number, random: Random): Matrix {
  const [offspring, misreading] = [countBetween(random, 60, 300), logBetween(random, 0.005, 0.08)];
  const crossovers = logBetween(random, 1, 10) / size;
  const flipped = (genes: Uint8Array, chance: number) => genes.map((gene) => gene ^ Number(random.float() < chance));
  let genes = flipped(new Uint8Array(offspring), 0.5);
  const markers = listOf(size, () => {
    genes = flipped(genes, Math.min(0.5, 2 * crossovers * random.float()));
    return flipped(genes, misreading);
  });
  random.shuffle(markers);
  return edgesBetween(markers, (a, b) => sumOver(offspring, (at) => a[at] ^ b[at]));
}

/** How unlike the right edge of one strip of shredded pages is to the left edge of another. */
export function shredded(size: number, random: Random): Matrix {
  const [rows, likeness, width] = [
    countBetween(random, 12, 40),
    between(random, 0.5, 0.85),
    between(random, 0.3, 0.95),
  ];
  const next = (column: number[], kept: number) =>
    column.map((shade) => kept * shade + Math.sqrt(1 - kept * kept) * random.normal());
  let column = listOf(rows, () => random.normal());
  const strips = listOf(size, () => {
    const left = next(column, likeness);
    column = next(left, width);
    return { left, right: column };
  });
  random.shuffle(strips);
  return arcsBetween(strips, ({ right }, { left }) => 100 * sumOver(rows, (row) => Math.abs(right[row] - left[row])));
}

/** How hard one track is to mix into the next: by their keys on the circle of fifths, their tempos and their loudness. */
export function playlist(size: number, random: Random): Matrix {
  const [harmony, slowing, genres] = [logBetween(random, 5, 60), logBetween(random, 1, 3), countBetween(random, 1, 6)];
  const tempos = listOf(genres, () => between(random, 80, 170));
  const tracks = listOf(size, () => ({
    key: random.int(12),
    isMinor: random.int(2),
    tempo: Math.round(pick(random, tempos) + 6 * random.normal()),
    intro: random.float(),
    outro: random.float(),
  }));
  return arcsBetween(tracks, (from, to) => {
    const steps = 6 - Math.abs(6 - Math.abs(from.key - to.key)) + Math.abs(from.isMinor - to.isMinor);
    const tempo = Math.max(to.tempo - from.tempo, slowing * (from.tempo - to.tempo));
    return harmony * steps + 5 * tempo + 100 * Math.abs(from.outro - to.intro);
  });
}
