import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { complete } from "../../src/core/steps.js";
import { checkStored } from "../../src/core/text/stored.js";
import { branchAndCut } from "../../src/exact/branch-and-cut.js";
import { checksumOf, problemDigest } from "../../src/exact/certificate.js";
import { CERTIFICATE } from "../../src/exact/certificate-format.js";
import { Inequality } from "../../src/exact/verify/inequality.js";
import { verifyCertificate } from "../../src/exact/verify/verify.js";
import { tourCost } from "../../src/instances/problem.js";
import { PROBLEM_KINDS } from "../support/problems.js";

/** The first seeded matrix whose proof has a branch and a cut with dominoes. */
function provenMatrix() {
  for (let seed = 1; ; seed++) {
    const random = new Random(seed);
    const problem = PROBLEM_KINDS.matrix(50, random);
    const start = random.permutation(problem.size);
    const { tour } = complete(branchAndCut(problem, { best: () => start }));
    const { certificate } = complete(branchAndCut(problem, { best: () => tour, certify: true }));
    if (certificate.tree.length > 1 && certificate.cuts.some(hasDominoes)) return { problem, certificate };
  }
}

const hasDominoes = ({ dominoes }) => dominoes.length > 0;
const { problem, certificate } = provenMatrix();

/** With a new checksum, so that only the mathematics can refuse it. */
function changed(change) {
  const copy = structuredClone(certificate);
  change(copy);
  return { ...copy, checksum: complete(checksumOf(copy)) };
}

test("a stored certificate is read and accepted", () => {
  const stored = checkStored(CERTIFICATE, JSON.parse(JSON.stringify(certificate)));
  expect(verifyCertificate(problem, stored).cost).toBe(tourCost(problem, certificate.tour));
  expect(() => checkStored(CERTIFICATE, { ...certificate, version: 2 })).toThrow(/upgrade/);
  expect(() => checkStored(CERTIFICATE, { ...certificate, tour: [0.5] })).toThrow(/wrong at tour\.0/);
});

test("a change is noticed even where the proof would still hold", () => {
  const cuts = [...certificate.cuts, certificate.cuts[0]];
  expect(() => verifyCertificate(problem, { ...certificate, cuts })).toThrow(/has been changed/);
});

const firstDuals = ({ tree }) => tree[0].duals.find(({ cuts }) => cuts.length > 0);
const dominoesOf = ({ cuts }) => cuts.find(hasDominoes).dominoes;

test.each([
  ["a lower cost", (copy) => copy.cost--, /its tour costs/],
  ["a node twice", (copy) => copy.tour.splice(0, 1, copy.tour[1]), /not a tour/],
  ["a missing leaf", (copy) => copy.tree.pop(), /not complete/],
  ["a node too many", (copy) => copy.tree.push({ duals: [] }), /left over/],
  ["no branching", (copy) => copy.tree.splice(0, Infinity, { duals: copy.tree[0].duals }), /leaves room/],
  ["no duals", (copy) => copy.tree.map((node) => node.duals.splice(0)), /leaves room/],
  ["an empty split", (copy) => copy.tree[0].split.splice(0), /empty or holds every node/],
  ["a split beyond the tour", (copy) => copy.tree[0].split.push(60, 70), /rising list/],
  ["a negative dual", (copy) => (firstDuals(copy).weights = `-${firstDuals(copy).weights}`), /negative dual/],
  ["a dual too many", (copy) => (firstDuals(copy).degrees += " 1"), /51 duals where 50/],
  ["a missing cut", (copy) => (firstDuals(copy).cuts[0] = copy.cuts.length), /not there/],
  ["an even number of dominoes", (copy) => dominoesOf(copy).pop(), /even number/],
  ["overlapping halves", (copy) => dominoesOf(copy)[0].fill([0, 1]), /overlap/],
  ["an empty half", (copy) => dominoesOf(copy)[0][0].splice(0), /empty half/],
  ["a domino of all nodes", (copy) => dominoesOf(copy)[0].splice(0, 2, [0, 1], [1, 50]), /every node/],
])("%s is refused", (_, change, message) => {
  expect(() => verifyCertificate(problem, changed(change))).toThrow(message);
});

test("another instance is refused by the digest, and without it by the bounds over all edges", () => {
  const { tour } = certificate;
  const random = new Random(1);
  for (let tried = 0; tried < 20; tried++) {
    // Two edges off the tour become so cheap that a 2-opt move with them gains 1.
    const first = random.int(20);
    const second = first + 3 + random.int(20);
    const [a, b, c, d] = [first, first + 1, second, second + 1].map((at) => tour[at]);
    const matrix = problem.geometry.matrix.slice();
    matrix[a * 50 + c] = matrix[c * 50 + a] = matrix[a * 50 + b] - 1;
    matrix[b * 50 + d] = matrix[d * 50 + b] = matrix[c * 50 + d];
    const other = { ...problem, geometry: { ...problem.geometry, matrix } };
    expect(() => verifyCertificate(other, certificate)).toThrow(/another instance/);
    const relabelled = changed((copy) => (copy.instance = complete(problemDigest(other))));
    expect(() => verifyCertificate(other, relabelled)).toThrow(/leaves room/);
  }
});

test("every tour satisfies each inequality that the checker accepts, and some meet it exactly", () => {
  const [random, size] = [new Random(1), 7];
  const runsOf = (sides, side) =>
    sides.flatMap((own, node) =>
      (own === side && sides[node - 1] !== side ? [node] : []).concat(
        own === side && sides[node + 1] !== side ? [node + 1] : [],
      ),
    );
  const sidesOf = (kinds) => Array.from(random.permutation(size), (node) => (node < kinds ? node : random.int(kinds)));
  const slacks = new Set();
  for (let tried = 0; tried < 300; tried++) {
    const dominoes = Array.from({ length: 1 + 2 * random.int(3) }, () => sidesOf(3)).map((sides) => [
      runsOf(sides, 0),
      runsOf(sides, 1),
    ]);
    const inequality = new Inequality(size).load({ handle: runsOf(sidesOf(2), 0), dominoes });
    for (let drawn = 0; drawn < 300; drawn++) {
      const tour = random.permutation(size);
      slacks.add(
        tour.reduce((sum, node, at) => sum + inequality.coefficient(node, tour[(at + 1) % size]), -inequality.least),
      );
    }
  }
  expect(Math.min(...slacks)).toBe(0);
});
