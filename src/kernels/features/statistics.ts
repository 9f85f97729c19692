import { Floats, floats, Ints, ints } from "../core/arrays";
import { Random } from "../core/random";

export function moments(values: Floats): Floats {
  const result = floats(3);
  for (let index = 0; index < values.length; index++) result[0] += values[index];
  result[0] /= values.length;
  for (let index = 0; index < values.length; index++) {
    const offset = values[index] - result[0];
    result[1] += offset * offset;
    result[2] += offset * offset * offset;
  }
  return result;
}

export function runsOfEquals(sorted: Floats, tolerance: f64): Ints {
  const result = ints(2);
  for (let index = 0, first = 0; index < sorted.length; index++) {
    if (sorted[index] - sorted[first] > tolerance) first = index;
    result[0] += i32(first === index);
    result[1] = max(result[1], index - first + 1);
  }
  return result;
}

export function samplePairs(size: i32, limit: i32): Ints {
  const count = i32(min((i64(size) * (size - 1)) / 2, i64(limit)));
  const isEvery = i64(count) === (i64(size) * (size - 1)) / 2;
  const ends = ints(2 * count);
  const random = new Random();
  random.reseed(1);
  for (let pair = 0; pair < count; pair++) {
    const a = isEvery ? pair % size : i32((i64(pair) * size) / limit);
    ends[2 * pair] = a;
    ends[2 * pair + 1] = (isEvery ? pair + 1 + pair / size : a + 1 + random.int(size - 1)) % size;
  }
  return ends;
}
