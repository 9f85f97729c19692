/** The embedded models, by name. scripts/embed-data.js writes the module. */
export declare const TEXT: string;
