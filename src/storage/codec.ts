import { Encoder } from 'cbor-x';

/** Standard CBOR with typed arrays (RFC 8746), and none of the library's own extensions. */
const cbor = new Encoder({ useRecords: false, mapsAsObjects: true, variableMapSize: true });

export const toCbor = (value: unknown): Buffer => Buffer.from(cbor.encode(value));

export const fromCbor = (bytes: Uint8Array): unknown => cbor.decode(bytes);
