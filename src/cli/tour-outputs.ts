// The tours and plots that `solve` writes.
import { InputError } from "../core/errors.js";
import { checkOutputs, writeAtomically } from "../core/text/write.js";
import type { CityId, Instance } from "../instances/instance.js";
import { isForPeople, print, warn, writeOutput } from "./output.js";

export interface OutputFlags {
  tour?: string[];
  plot?: string[];
  certificate?: string;
  json?: boolean;
}

type Write = (tour: readonly CityId[]) => void;

/** Formats that people may expect from a file's name, and that no tour is written in. */
const NOT_WRITTEN = /\.(xls[bm]?|ods|tsv|shp|gpkg|parquet|xml|html?|svg|png|pdf|zip|gz)$/i;

/** `-`, or with the extension of a format, `-.csv`. */
const isStandardOutput = (path: string): boolean => /^-(\.\w+)?$/.test(path);

/** Whether a tour or a plot takes standard output, so that the summary has to make way. */
export const takesStandardOutput = ({ tour = [], plot = [] }: OutputFlags): boolean =>
  [...tour, ...plot].some(isStandardOutput);

/** Refuses, before anything is read, the outputs that could not be written. */
export function checkTourOutputs(flags: OutputFlags, inputs: (string | undefined)[]): void {
  const { tour = [], plot = [], certificate, json } = flags;
  if (certificate && isStandardOutput(certificate)) throw new InputError("a certificate has to go to a file");
  const paths = [...tour, ...plot];
  const streams = paths.filter(isStandardOutput);
  if (streams.length > 1) throw new InputError("only one tour or plot can go to standard output");
  if (json && streams.length > 0)
    warn(`the output ${streams[0]} is ignored: with --json, standard output has just the JSON, which holds the tour`);
  for (const path of tour.filter((each) => NOT_WRITTEN.test(each)))
    warn(`${path}: this gets a TSPLIB tour; the other formats are .csv, .xlsx, .json, .geojson, .gpx, .kml and .kmz`);
  checkOutputs([...paths.filter((path) => !isStandardOutput(path)), certificate], inputs);
}

const show = (text: string): void => (isForPeople() ? print(text.trimEnd()) : writeOutput(text));

async function tourWriter(instance: Instance, path: string): Promise<Write> {
  if (isStandardOutput(path)) {
    const format = (await import("../formats/tour-formats.js")).tourFormatter(instance, path);
    return (tour) => show(format(tour));
  }
  const content = (await import("../formats/tours/content.js")).tourContent(instance, path);
  return (tour) => writeAtomically(path, content(tour));
}

async function plotWriter(instance: Instance, path: string): Promise<Write> {
  const { plotTour } = await import("../report/map.js");
  return (tour) =>
    isStandardOutput(path) ? show(plotTour(instance, tour)) : writeAtomically(path, plotTour(instance, tour));
}

/**
 * Gives a function that writes every output. Throws at once if the instance lacks what a format needs. Standard output
 * comes last, since its reader may have gone.
 */
export async function prepareOutputs(instance: Instance, { tour = [], plot = [], json }: OutputFlags): Promise<Write> {
  const writersOf = (isWanted: (path: string) => boolean) => [
    ...tour.filter(isWanted).map((path) => tourWriter(instance, path)),
    ...plot.filter(isWanted).map((path) => plotWriter(instance, path)),
  ];
  const writers = await Promise.all([
    ...writersOf((path) => !isStandardOutput(path)),
    ...(json ? [] : writersOf(isStandardOutput)),
  ]);
  return (ids) => {
    for (const write of writers) write(ids);
  };
}
