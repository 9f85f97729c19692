// Instances with their files.
import { placeFile } from "./files.js";
import { workFolder } from "./setting.js";

/** Each has its `file`, and as its `optimum` the length that counts as solved. */
export const placeMembers = (members) =>
  members.map((member) => ({
    ...member,
    file: placeFile(member, workFolder("placed")),
    optimum: member.optimum * (1 + (member.gap ?? 0) / 100),
  }));
