// JavaScript engines may differ in the last digit of Math.pow, Math.sin and their kin, but not in that of arithmetic or a
// square root. Whatever steers a search comes from these functions instead, so that its path is the same on every machine.

/** For an exponent that is not negative. Each binary digit of its fraction stands for a repeated square root. */
export function power(base: number, exponent: number): number {
  let result = 1;
  for (let whole = Math.floor(exponent), square = base; whole > 0; whole = Math.floor(whole / 2), square *= square) {
    if (whole % 2 === 1) result *= square;
  }
  for (let fraction = exponent % 1, root = base; fraction > 0; fraction = (2 * fraction) % 1) {
    root = Math.sqrt(root);
    if (fraction >= 0.5) result *= root;
  }
  return result;
}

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
