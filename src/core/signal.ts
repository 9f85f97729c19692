/** An `AbortSignal`, named so that the declarations compile in a project with the typings of neither Node nor the DOM. */
export type Signal = typeof globalThis extends { AbortSignal: { prototype: infer Prototype } } ? Prototype : never;
