/** What each embedded model says without any feature, by name. scripts/embed-data.js writes the module. */
export declare const TEXT: string;
