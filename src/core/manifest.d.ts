// From package.json. scripts/embed-data.js writes the module.
export declare const VERSION: string;
export declare const DESCRIPTION: string;
