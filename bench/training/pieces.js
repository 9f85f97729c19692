// Which members are measured on which instances, and in what order.
import { applicationRounds, largeApplications, listedMembers } from "./members.js";

/** Those that the default model plans with. The others of the portfolio add nothing to these. */
const GENERAL = ["hybrid", "hybrid-eax", "lkh-alpha", "lkh-popmusic", "eax"];
const FOR_MATRICES = ["lkh-wide", "lkh-merged", "hybrid-alpha", "directed", "directed-bound"];
const ALL = [...GENERAL, ...FOR_MATRICES, "exact"];
const FOR_LARGE = ["regions", "hybrid-eax", "hybrid-alpha", "lkh-alpha", "lkh-wide", "directed"];

/** A member that is not run at this size counts as ruled out there. */
export const skippedIn = ({ isLarge }) =>
  isLarge ? ALL.filter((id) => !FOR_LARGE.includes(id)) : FOR_LARGE.filter((id) => !ALL.includes(id));

/** On the public points, the rest run on one piece in so many, and training estimates their other runs. */
const FULL_PIECE_IN = 4;
const PIECE_SIZE = { usual: 24, large: 4 };

/** Each piece spans the kinds and the sizes. */
function dealt(members, size) {
  const count = Math.ceil(members.length / size);
  return Array.from({ length: count }, (_, piece) => members.filter((_, at) => at % count === piece));
}

/** The sorts of piece take turns, so that a campaign that is cut short has some of each. */
const interleaved = (sorts) =>
  sorts
    .flatMap((pieces) => pieces.map((piece, at) => ({ piece, turn: at / pieces.length })))
    .sort((a, b) => a.turn - b.turn)
    .map(({ piece }) => piece);

/** Each is `{members, solvers}`. The applications join the manifest as they are measured. */
export function allPieces(manifest) {
  const listed = new Map(listedMembers(manifest).map((member) => [member.name, member]));
  const withLength = (member) => listed.get(member.name) ?? member;
  const [rounds, largeMatrices] = [applicationRounds(), largeApplications()];
  const applications = new Set([...rounds.flat(), ...largeMatrices].map(({ name }) => name));
  const points = [...listed.keys()].sort().flatMap((name) => (applications.has(name) ? [] : listed.get(name)));
  const [large, usual] = [true, false].map((isLarge) => points.filter(({ gap }) => Boolean(gap) === isLarge));
  const [fromFiles, generated] = [usual.filter(({ file }) => file), usual.filter(({ file }) => !file)];
  return interleaved([
    rounds.map((members) => ({ members: members.map(withLength), solvers: ALL })),
    dealt(generated, PIECE_SIZE.usual).map((members) => ({ members, solvers: ALL })),
    dealt(fromFiles, PIECE_SIZE.usual).map((members, at) => ({ members, solvers: at % FULL_PIECE_IN ? GENERAL : ALL })),
    dealt([...large, ...largeMatrices.map(withLength)], PIECE_SIZE.large).map((members) => ({
      ...{ members, solvers: FOR_LARGE, isLarge: true },
    })),
  ]);
}
