import { NetkilnError, type SourceLocation } from './errors.js';

/** How large an input may be. Readers check declared counts against these before they allocate. */
export interface InputLimits {
  /** Bytes of all the files of one circuit, as sent. */
  readonly uploadBytes: number;
  /** Bytes of all the files of one circuit, after decompression. */
  readonly textBytes: number;
  readonly files: number;
  readonly vertices: number;
  readonly nets: number;
  readonly pins: number;
}

const MEBIBYTE = 2 ** 20;

export const DEFAULT_LIMITS: InputLimits = {
  uploadBytes: 256 * MEBIBYTE,
  textBytes: 500 * MEBIBYTE,
  files: 64,
  vertices: 10_000_000,
  nets: 10_000_000,
  pins: 50_000_000,
};

const COUNTED: Record<keyof InputLimits, string> = {
  uploadBytes: 'bytes',
  textBytes: 'bytes after decompression',
  files: 'files',
  vertices: 'vertices',
  nets: 'nets',
  pins: 'pins',
};

export function limitExceeded(
  limits: InputLimits,
  limit: keyof InputLimits,
  location?: SourceLocation,
  found?: number,
): NetkilnError {
  const amount = `${found ?? 'too many'} ${COUNTED[limit]}`;
  const reason = `${amount}: the limit "${limit}" is ${limits[limit]}`;
  return new NetkilnError('LIMIT_EXCEEDED', reason, location);
}

export function checkLimit(
  limits: InputLimits,
  limit: keyof InputLimits,
  found: number,
  location?: SourceLocation,
): void {
  if (found > limits[limit]) throw limitExceeded(limits, limit, location, found);
}
