import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { createArrayOrder } from "../../src/tours/array-order.js";
import { createBlockOrder } from "../../src/tours/block-order.js";
import { hashLinks, writeLinks } from "../../src/tours/links.js";

test.each([
  ["an array", createArrayOrder],
  ["blocks", createBlockOrder],
])("reversals in %s give the cycle that reversing a plain list gives", (_, create) => {
  const random = new Random(1);
  for (const size of [5, 17, 300]) {
    const order = create(size);
    let tour = random.permutation(size);
    order.load(tour);
    for (let step = 0; step < 1000; step++) {
      const [from, to] = [random.int(size), random.int(size)];
      const expected = Int32Array.from([...tour.subarray(from), ...tour.subarray(0, from)]);
      expected.subarray(0, ((to - from + size) % size) + 1).reverse();
      order.reverse(from, to);
      tour = new Int32Array(size).fill(-1);
      for (let node = 0; node < size; node++) tour[order.position(node)] = node;
      expect(hashLinks(writeLinks(tour))).toBe(hashLinks(writeLinks(expected)));
    }
  }
});
