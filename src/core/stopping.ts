/** Timers overflow past 2³¹ − 1 milliseconds, some 24 days, and would then fire at once. Gives the way to cancel. */
export function after(seconds: number, action: () => void): () => void {
  const timer = setTimeout(action, Math.max(0, Math.min(Math.ceil(1000 * seconds), 2 ** 31 - 1)));
  return () => clearTimeout(timer);
}

/** Runs `work` with a controller that also follows the outer signal. */
export async function within<T>(
  outer: AbortSignal | undefined,
  work: (inner: AbortController) => Promise<T>,
): Promise<T> {
  const inner = new AbortController();
  const follow = () => inner.abort();
  if (outer?.aborted) follow();
  outer?.addEventListener("abort", follow);
  try {
    return await work(inner);
  } finally {
    outer?.removeEventListener("abort", follow);
  }
}
