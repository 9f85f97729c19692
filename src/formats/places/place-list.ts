import { InputError, type Place, quoted } from "../../core/errors.js";
import { ask } from "../../core/questions.js";
import type { Cities } from "../../instances/assemble.js";
import { checkSize } from "../../instances/limits.js";
import { seemDegrees } from "../columns.js";
import { toNumber } from "../lists.js";
import { POINT_METRICS, type ReadOptions } from "../options.js";

/** Collects the places of a map's file. With a metric of the plane, longitude is x and latitude is y. */
export class PlaceList {
  private readonly lat: number[] = [];
  private readonly lon: number[] = [];
  private readonly names: string[] = [];

  constructor(
    private readonly file: string | undefined,
    private readonly metric: ReadOptions["metric"] & string = "great-circle",
  ) {}

  get count(): number {
    return this.names.length;
  }

  private get isFlat(): boolean {
    return this.metric !== "great-circle";
  }

  add(name: string | undefined, lat: unknown, lon: unknown, place: () => Place): void {
    const check = (what: string, given: unknown, limit: number) => {
      const value = toNumber(given);
      if (Number.isNaN(value)) {
        const shown = given instanceof Object ? "no number" : `${quoted(given)}, which is no number`;
        throw new InputError(`the ${what} is ${given === undefined ? "missing" : shown}`, place());
      }
      if (Math.abs(value) <= limit || this.isFlat) return value;
      const cause = `the ${what} ${value} is not between -${limit} and ${limit}`;
      throw new InputError(ask(cause, "metric", "; for a projected map give --metric euclidean"), place());
    };
    this.lat.push(check("latitude", lat, 90));
    this.lon.push(check("longitude", lon, 180));
    checkSize(this.names.push(name ?? ""), false, { file: this.file });
  }

  toCities(source: string): Cities {
    const [lat, lon] = [this.lat, this.lon].map((values) => Float64Array.from(values));
    if (this.isFlat && this.metric !== "euclidean" && seemDegrees([lon, lat], true))
      throw new InputError(`the metric ${this.metric} needs a projected map, and these are degrees`, {
        file: this.file,
      });
    return {
      geometry: this.isFlat
        ? { metric: POINT_METRICS[this.metric], x: lon, y: lat }
        : { metric: "GREAT_CIRCLE", x: lat, y: lon },
      names: this.names.some(Boolean) ? this.names : undefined,
      source,
    };
  }
}
