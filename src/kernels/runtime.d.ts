/** Runs the garbage collector of the minimal runtime. */
declare function __collect(): void;
