const MOST_RESERVE = 0.5;

/** The one clock that reading, features, selection and every solver draw on. */
export class Clock {
  constructor(
    readonly cutoff: number,
    private readonly startedAt = performance.now(),
    /** The seconds at the end that are not for searching. */
    private readonly reserve = 0,
  ) {}

  elapsed(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  left(): number {
    return Math.max(0, this.cutoff - Math.min(this.reserve, MOST_RESERVE * this.cutoff) - this.elapsed());
  }

  /** The seconds since an earlier reading of `elapsed`, to the tenth of a millisecond. */
  since(earlier = 0): number {
    return Math.round(10_000 * (this.elapsed() - earlier)) / 10_000;
  }
}
