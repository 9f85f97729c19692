/** A part of the work that is done when it is first needed. `done` is its value if it has been. */
export type Lazy<T> = (() => T) & { done?: T };

export function once<T>(compute: () => T): Lazy<T> {
  const lazy: Lazy<T> = () => {
    lazy.done ??= compute();
    return lazy.done;
  };
  return lazy;
}
