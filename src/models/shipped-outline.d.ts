/** What models/default.json says without any feature. scripts/embed-data.js writes the module. */
export declare const TEXT: string;
