// The programs load this library from a bundle of its own, and a default export does not cross between bundles.
export { default as readWorkbook } from "read-excel-file/universal";
