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
