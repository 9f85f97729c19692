import * as z from "zod";
import type { StoredFormat } from "../core/text/stored.js";
import { CERTIFICATE_FORMAT, CERTIFICATE_VERSION, type Certificate } from "./certificate.js";

const indices = z.array(z.int().nonnegative());
const numbers = z.string().regex(/^[\d -]*$/, "expected whole numbers with spaces between them");
const duals = z.strictObject({
  bits: z.int().min(0).max(64),
  degrees: numbers,
  cuts: indices,
  weights: numbers,
  branches: numbers,
});

/** For `checkStored` and `readJson`. They check a certificate's shape, and `verifyCertificate` its claim. */
export const CERTIFICATE: StoredFormat<Certificate> = {
  noun: "certificate",
  format: CERTIFICATE_FORMAT,
  version: CERTIFICATE_VERSION,
  schema: z.strictObject({
    format: z.literal(CERTIFICATE_FORMAT),
    version: z.literal(CERTIFICATE_VERSION),
    instance: z.string(),
    tour: indices,
    cost: z.int(),
    cuts: z.array(z.strictObject({ handle: indices, dominoes: z.array(z.tuple([indices, indices])) })),
    tree: z.array(z.strictObject({ duals: z.array(duals), split: indices.optional() })),
    checksum: z.string(),
  }),
};
