/** models/default.json. scripts/embed-data.js writes the module. */
export declare const TEXT: string;
