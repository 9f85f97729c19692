/** models/default.json without its forests. scripts/embed-data.js writes the module. */
export declare const TEXT: string;
