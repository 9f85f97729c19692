import { InputError, type Place } from "../core/errors.js";

const MOST_CITIES = 1_000_000;
const MOST_MATRIX_ROWS = 6000;
/** Leaves room to square a difference and to add up a tour. */
export const LARGEST_VALUE = 1e150;

export const mostCities = (isMatrix: boolean): number => (isMatrix ? MOST_MATRIX_ROWS : MOST_CITIES);

export function checkSize(cities: number, isMatrix: boolean, place?: Place): void {
  const limit = mostCities(isMatrix);
  if (cities > limit) throw new InputError(`the limit is ${limit} cities${isMatrix ? " in a matrix" : ""}`, place);
}
