// A team of any size on one core, with effort in place of the clock.

const REST_EFFORT = 10_000;

/**
 * Always runs the member that has spent least, until that has spent `effort` or some tour meets the `target`. Gives the
 * least `cost`, and the `effort` of each member up to then.
 */
export function runTeam(search, problem, effort, { threads = 1, target = 0, seed = 1, onTour } = {}) {
  const inboxes = Array.from({ length: threads }, () => []);
  const result = { cost: Number.POSITIVE_INFINITY, effort: 0 };
  const members = inboxes.map((inbox, place) => {
    const member = { effort: 0 };
    const team = {
      ...{ place, size: threads, hear: () => inbox.shift() },
      tell: (news) => inboxes.filter((other) => other !== inbox).map((other) => other.push(news)),
      rest: () => (member.effort += REST_EFFORT),
    };
    member.steps = search(problem, {
      ...{ seed: seed + 1_000_003 * place, target, stopWhenConverged: false, team: threads > 1 ? team : undefined },
      onTour(tour, cost) {
        onTour?.(tour, cost);
        result.cost = Math.min(result.cost, cost);
      },
    });
    return member;
  });
  while (result.effort < effort && result.cost > target) {
    const next = members.reduce((a, b) => (b.effort < a.effort ? b : a));
    const { value } = next.steps.next();
    next.effort += Number(value) || 0;
    result.effort = Math.min(...members.map((member) => member.effort));
  }
  return result;
}
