import { createReadStream, readFileSync, statSync } from "node:fs";
import { fileError, InputError, messageOf } from "../errors.js";
import { type Source, type TextOptions, toSource } from "./decode.js";
import { MOST_BYTES, tooLarge } from "./limits.js";

export const STANDARD_INPUT = "-";

async function readStream(stream: AsyncIterable<Buffer>, file: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MOST_BYTES) throw tooLarge(file);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readBytes(path: string, file = path): Promise<Buffer> {
  try {
    if (path === STANDARD_INPUT) return await readStream(process.stdin, file);
    const stats = statSync(path);
    if (stats.size > MOST_BYTES) throw tooLarge(file);
    // A pipe or a device does not tell its size.
    return stats.isFile() ? readFileSync(path) : await readStream(createReadStream(path), file);
  } catch (error) {
    throw fileError(error, "read", file);
  }
}

async function unzip(bytes: Buffer, file: string): Promise<Buffer> {
  const { constants, createGunzip, gunzipSync } = await import("node:zlib");
  const unzipUpTo = (size: number) =>
    gunzipSync(bytes, { chunkSize: Math.max(size + 1, constants.Z_MIN_CHUNK), maxOutputLength: size + 1 });
  try {
    // The last four bytes give the size, unless the file has several members or is damaged.
    const declared = bytes.readUInt32LE(bytes.length - 4);
    if (declared < MOST_BYTES) return unzipUpTo(declared);
  } catch {
    // Then a first pass only counts, so that a file past the limit never takes up memory.
  }
  try {
    let size = 0;
    for await (const chunk of createGunzip({ chunkSize: 2 ** 20 }).end(bytes)) {
      size += chunk.length;
      if (size > MOST_BYTES) throw tooLarge(file);
    }
    return unzipUpTo(size);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the gzip data is damaged or cut short (${messageOf(error)})`, { file });
  }
}

/** The bytes of a file, or of standard input for `-`, gzipped or not, and what to call it. */
export async function readContent(path: string): Promise<{ file: string; bytes: Uint8Array }> {
  const file = path === STANDARD_INPUT ? "standard input" : path;
  const bytes = await readBytes(path, file);
  const isZipped = bytes[0] === 0x1f && bytes[1] === 0x8b;
  return { file, bytes: isZipped ? await unzip(bytes, file) : bytes };
}

export async function readSource(path: string, options?: TextOptions): Promise<Source> {
  const { file, bytes } = await readContent(path);
  return toSource(bytes, file, options);
}
