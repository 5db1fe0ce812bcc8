import { setImmediate as nextTurn } from 'node:timers/promises';
import { Encoder } from 'cbor-x';
import { joinInTurns, PIECE_BYTES } from './blobs.js';

/** Standard CBOR with typed arrays (RFC 8746), and none of the library's own extensions. */
const cbor = new Encoder({ useRecords: false, mapsAsObjects: true, variableMapSize: true });

export const toCbor = (value: unknown): Buffer => Buffer.from(cbor.encode(value));

export const fromCbor = (bytes: Uint8Array): unknown => cbor.decode(bytes);

/** A map of up to 23 entries begins with one byte: this plus their number. */
const SMALL_MAP = 0xa0;
const MAX_SMALL_MAP = 23;

/** For a value that may be large: its arrays are encoded one by one, and others get their turn. */
export async function toCborInTurns(value: unknown): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  const encode = async (part: unknown): Promise<void> => {
    const isRecord = part instanceof Object && Object.getPrototypeOf(part) === Object.prototype;
    const entries = isRecord ? Object.entries(part) : undefined;
    if (entries && entries.length <= MAX_SMALL_MAP) {
      chunks.push(Uint8Array.of(SMALL_MAP + entries.length));
      for (const keyOrValue of entries.flat()) await encode(keyOrValue);
      return;
    }
    const bytes = toCbor(part);
    chunks.push(bytes);
    if (bytes.length >= PIECE_BYTES) await nextTurn();
  };
  await encode(value);
  return joinInTurns(chunks);
}
