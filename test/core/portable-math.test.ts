import { expect, test } from "vitest";
import { arcSine, cosine, power, sine } from "../../src/core/portable-math.js";
import { Random } from "../../src/core/random.js";

test("the portable functions agree with the built-in ones", () => {
  const random = new Random(1);
  for (let draw = 0; draw < 2000; draw++) {
    const [angle, share] = [14 * random.float() - 7, 0.999 * random.float() ** 3];
    expect(Math.abs(sine(angle) - Math.sin(angle))).toBeLessThan(2e-15);
    expect(Math.abs(cosine(angle) - Math.cos(angle))).toBeLessThan(2e-15);
    expect(arcSine(share) / Math.asin(share)).toBeCloseTo(1, 14);
    expect(power(100 * share, angle + 7) / (100 * share) ** (angle + 7)).toBeCloseTo(1, 12);
  }
});
