const AS_CSV = "save it as CSV";
const AS_GEOJSON = "export it as GeoJSON or CSV";

/** How files that are not read start, as Latin-1, with what to say of each. */
const SIGNATURES: [start: string, format: string, advice: string][] = [
  [
    "\xd0\xcf\x11\xe0",
    "an old Excel workbook (.xls) or one with a password",
    "save it as .xlsx without one, or as CSV",
  ],
  ["\0\0\x27\x0a", "a shapefile", AS_GEOJSON],
  ["SQLite format 3", "an SQLite database or a GeoPackage", AS_GEOJSON],
  ["fgb\x03", "FlatGeobuf", AS_GEOJSON],
  ["PAR1\x15", "a Parquet file", AS_CSV],
  ["ARROW1\0", "an Arrow or Feather file", AS_CSV],
  ["\x93NUMPY", "a NumPy array (.npy)", "write it with numpy.savetxt"],
  ["\x89HDF", "an HDF5 file", AS_CSV],
  ["MATLAB 5", "a MATLAB file (.mat)", AS_CSV],
  ["MATLAB 7", "a MATLAB file (.mat)", AS_CSV],
  ["\x80\x04\x95", "a Python pickle", AS_CSV],
  ["\x80\x05\x95", "a Python pickle", AS_CSV],
  ["X\n\0\0\0", "an R data file (.rds)", AS_CSV],
  ["RDX3\n", "an R data file (.RData)", AS_CSV],
  ["%PDF-", "a PDF document", AS_CSV],
  ["{\\rtf", "an RTF document", "save it as plain text"],
  ["\x89PNG", "a PNG image", "give the places as a table"],
  ["\xff\xd8\xff", "a JPEG image", "give the places as a table"],
  ["BZh91AY", "compressed with bzip2", "unpack it first"],
  ["\xfd7zXZ", "compressed with xz", "unpack it first"],
  ["\x28\xb5\x2f\xfd", "compressed with zstd", "unpack it first"],
  ["7z\xbc\xaf", "a 7z archive", "unpack it first"],
  ["Rar!\x1a", "a RAR archive", "unpack it first"],
  ["PK\x03\x04", "a zip archive or a workbook", AS_CSV],
];

const startOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 16));

export const isZip = (bytes: Uint8Array): boolean => startOf(bytes).startsWith("PK\x03\x04");

export const notRead = (format: string, advice: string): string =>
  `this is ${format}, which is not read here; ${advice}`;

/** Why these bytes are no text, if they are in a known format. */
export function whyNoText(bytes: Uint8Array): string | undefined {
  const start = startOf(bytes);
  const [, format, advice] = SIGNATURES.find(([signature]) => start.startsWith(signature)) ?? [];
  return format && notRead(format, advice as string);
}
