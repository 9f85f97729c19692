/** An instance's name less its folders and the extensions of an instance file. */
const stemOf = (name: string): string =>
  name.replace(/^.*[\\/]/, "").replace(/(\.(a?tsp|csv|tsv|json|txt))?(\.gz)?$/i, "");

/** For each name, the candidate that equals it, or else the one that alone shares its stem. */
export function matchNames(names: string[], candidates: string[]): (string | undefined)[] {
  const exact = new Set(candidates);
  const soleOfStem = (all: string[]): Map<string, string | undefined> => {
    const sole = new Map<string, string | undefined>();
    for (const name of all) sole.set(stemOf(name), sole.has(stemOf(name)) ? undefined : name);
    return sole;
  };
  const [ours, theirs] = [soleOfStem(names), soleOfStem(candidates)];
  return names.map((name) => (exact.has(name) ? name : ours.get(stemOf(name)) && theirs.get(stemOf(name))));
}

/** The sub-folder in an instance's name, if it has one. */
export const folderOfName = (name: string): string | undefined => /^(?:\.\/)?(?!\.\/)(.+)\/[^/]*$/.exec(name)?.[1];
