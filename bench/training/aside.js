// The fifth that is set aside, with the best lengths that the manifest records.
import { projectPath, readTable } from "../support/script.js";
import { workFolder } from "./campaign.js";
import { placeFile } from "./files.js";
import { allMembers } from "./members.js";

/** Each has its `file`, and as its `optimum` the length that counts as solved. */
export function setAside() {
  const lengths = new Map(
    readTable(projectPath("instances/manifest.csv")).map((row) => [row.instance, row.best_length]),
  );
  return allMembers()
    .filter(({ isAside }) => isAside)
    .map((member) => ({
      ...member,
      file: placeFile(member, workFolder("aside-instances")),
      optimum: lengths.get(member.name) * (1 + (member.gap ?? 0) / 100),
    }));
}
