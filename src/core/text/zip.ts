// Writes a zip archive (PKWARE's APPNOTE, 4.3). `writeTour` cannot wait for a library to load, and every program that
// imports it would pay for one, so the few headers are written here and Node does the rest.
import { gzipSync } from "node:zlib";

const SIGNATURES = { entry: 0x04034b50, listing: 0x02014b50, end: 0x06054b50 };
const [VERSION, DEFLATE, FIRST_OF_1980] = [20, 8, 0x21];
const [GZIP_HEADER, GZIP_TRAILER] = [10, 8];

const shorts = (...values: number[]) => Buffer.from(values.flatMap((value) => [value & 0xff, value >>> 8]));
const longs = (...values: number[]) => shorts(...values.flatMap((value) => [value & 0xffff, value >>> 16]));

/** An archive of texts, by their names in ASCII. */
export function zipTexts(texts: Record<string, string>): Uint8Array {
  const [entries, listings]: Buffer[][] = [[], []];
  const lengthOf = (parts: Buffer[]) => parts.reduce((sum, { length }) => sum + length, 0);
  for (const [name, text] of Object.entries(texts)) {
    // Gzip holds just what a zip entry needs: deflated data, and then the CRC-32 and the size of the original.
    const gzip = gzipSync(text, { level: 3 });
    const data = gzip.subarray(GZIP_HEADER, -GZIP_TRAILER);
    const [checksum, size] = [0, 4].map((at) => gzip.readUInt32LE(gzip.length - GZIP_TRAILER + at));
    const header = [
      shorts(VERSION, 0, DEFLATE, 0, FIRST_OF_1980),
      longs(checksum, data.length, size),
      shorts(name.length, 0),
    ];
    const place = [shorts(0, 0, 0), longs(0, lengthOf(entries))];
    listings.push(longs(SIGNATURES.listing), shorts(VERSION), ...header, ...place, Buffer.from(name));
    entries.push(longs(SIGNATURES.entry), ...header, Buffer.from(name), data);
  }
  const count = Object.keys(texts).length;
  const end = [
    longs(SIGNATURES.end),
    shorts(0, 0, count, count),
    longs(lengthOf(listings), lengthOf(entries)),
    shorts(0),
  ];
  return Buffer.concat([...entries, ...listings, ...end]);
}
