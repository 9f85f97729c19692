/** worker.ts with all that it imports. scripts/bundle-programs.js writes the module. */
export declare const TEXT: string;
