import { Floats, floats, Ints, identity, ints, resized } from "../core/arrays";
import { sortByKey } from "../core/sort";

export function extremes(values: Floats): Floats {
  const result = floats(2);
  result.fill(values[0]);
  for (let index = 1; index < values.length; index++) {
    if (values[index] < result[0]) result[0] = values[index];
    if (values[index] > result[1]) result[1] = values[index];
  }
  return result;
}

export function onGrid(values: Floats, least: f64, extent: f64, side: f64): Ints {
  const result = ints(values.length);
  for (let index = 0; index < values.length; index++) {
    result[index] = i32(Math.round(((values[index] - least) / extent) * side));
  }
  return result;
}

export function distinctInOrder(x: Ints, y: Ints, z: Ints): Ints {
  const order = sortByKey(sortByKey(sortByKey(identity(x.length), z), y), x);
  let count = 1;
  for (let index = 1; index < order.length; index++) {
    const a = order[count - 1];
    const b = order[index];
    if (x[a] !== x[b] || y[a] !== y[b] || z[a] !== z[b]) order[count++] = b;
  }
  return resized(order, count);
}
