/** The kernels of src/kernels/exact, compiled to WebAssembly, in Base64. scripts/build-kernels.js writes the module. */
export declare const BINARY: string;
