// Members of the training set, with the best lengths that the manifest records.
import { projectPath, readTable } from "../support/script.js";
import { workFolder } from "./campaign.js";
import { placeFile } from "./files.js";
import { allMembers } from "./members.js";

/** Each has its `file`, and as its `optimum` the length that counts as solved. */
export function placeMembers(members) {
  const lengths = new Map(
    readTable(projectPath("instances/manifest.csv")).map((row) => [row.instance, row.best_length]),
  );
  return members.map((member) => ({
    ...member,
    file: placeFile(member, workFolder("placed")),
    optimum: lengths.get(member.name) * (1 + (member.gap ?? 0) / 100),
  }));
}

export const setAside = () => placeMembers(allMembers().filter(({ isAside }) => isAside));
