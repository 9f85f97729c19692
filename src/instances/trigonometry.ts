// JavaScript engines may differ in the last digit of Math.sin and its kin, but not in that of arithmetic or a square
// root. Costs on the sphere come from these series instead, so that a search takes the same path on every machine.

/** The angle between −π/2 and π/2 that has the same sine. */
function folded(angle: number): number {
  const turned = angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
  return Math.abs(turned) <= Math.PI / 2 ? turned : Math.sign(turned) * Math.PI - turned;
}

/** x (1 − x²/(2·3) (1 − x²/(4·5) (1 − …))). Up to π/2, eleven factors reach the last digit. */
export function sine(angle: number): number {
  const x = folded(angle);
  let sum = 1;
  for (let k = 22; k >= 2; k -= 2) sum = 1 - ((x * x) / (k * (k + 1))) * sum;
  return x * sum;
}

export const cosine = (angle: number): number => sine(Math.PI / 2 - Math.abs(angle));

/** For x from 0 to 1, step for step as in the kernels. The angle is halved until six terms of Taylor's series suffice. */
export function arcSine(x: number): number {
  if (x > 1 / 32) return 2 * arcSine(x / Math.sqrt(2 + 2 * Math.sqrt(1 - x * x)));
  const square = x * x;
  const tail = 5 / 112 + square * (35 / 1152 + square * (63 / 2816));
  return x * (1 + square * (1 / 6 + square * (3 / 40 + square * tail)));
}
