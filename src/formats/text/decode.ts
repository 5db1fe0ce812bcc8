import { constants, isAscii, isUtf8 } from 'node:buffer';
import { gunzipSync } from 'node:zlib';
import type { SourceFile } from '../../domain/circuit.js';
import { NetkilnError } from '../../domain/errors.js';
import { checkLimit, limitExceeded, type InputLimits } from '../../domain/limits.js';
import type { TextFile } from './text-file.js';

/** How much of a file is examined to tell its encoding. */
const SAMPLE_BYTES = 4096;
/** A download may gzip a file that was gzipped already. */
const MAX_GZIP_LAYERS = 2;

const NEWLINE = 10;
const RETURN = 13;

/** The one format that is no text. Its reader gets a character for each byte. */
const BINARY_AIGER = /^aig( \d+){5,9}\n/;

const FOREIGN_CONTAINERS: readonly (readonly [magic: RegExp, what: string])[] = [
  [/^PK\p{Cc}{2}/u, 'a zip archive or a workbook'],
  [/^BZh\d1AY/, 'a bzip2 archive'],
  [/^\xfd7zXZ/, 'an xz archive'],
  [/^\(\xb5\/\xfd/, 'a Zstandard archive'],
  [/^.{257}ustar\0/s, 'a tar archive'],
];

/**
 * Turns the files of one circuit into clean text, within the limits that they share. Afterwards
 * every line ends in LF, and the only other blanks are the space and the tab.
 */
export function decodeFiles(files: readonly SourceFile[], limits: InputLimits): TextFile[] {
  checkLimit(limits, 'files', files.length);
  const sent = files.reduce((sum, file) => sum + file.bytes.length, 0);
  checkLimit(limits, 'uploadBytes', sent);
  let room = Math.min(limits.textBytes, constants.MAX_STRING_LENGTH);
  return files.map(({ name, bytes }) => {
    const plain = inflate(name, bytes, room);
    if (plain === undefined) throw limitExceeded(limits, 'textBytes', { file: name });
    room -= plain.length;
    const isBinary = BINARY_AIGER.test(plain.toString('latin1', 0, SAMPLE_BYTES));
    const text = isBinary ? plain.toString('latin1') : tidy(decode(name, plain));
    if (!/\S/.test(text)) throw unreadable(name, 'the file is empty');
    return { name, text };
  });
}

function unreadable(file: string, reason: string): NetkilnError {
  return new NetkilnError('INVALID_FILE', reason, { file });
}

/** The bytes without their gzip wrapping, or nothing if they need more than `room`. */
function inflate(name: string, source: Uint8Array, room: number): Buffer | undefined {
  let bytes = Buffer.from(source.buffer, source.byteOffset, source.length);
  for (let layer = 0; layer < MAX_GZIP_LAYERS && bytes[0] === 0x1f && bytes[1] === 0x8b; layer++) {
    try {
      bytes = gunzipSync(bytes, { maxOutputLength: Math.max(room, 1) });
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'ERR_BUFFER_TOO_LARGE') return undefined;
      const fault = code === 'Z_BUF_ERROR' ? 'truncated' : `damaged (${message})`;
      throw unreadable(name, `the gzip data is ${fault}`);
    }
  }
  return bytes.length > room ? undefined : bytes;
}

function decode(name: string, bytes: Buffer): string {
  const head = bytes.toString('latin1', 0, SAMPLE_BYTES);
  const container = FOREIGN_CONTAINERS.find(([magic]) => magic.test(head));
  if (container) throw unreadable(name, `this is ${container[1]}; expected plain or gzipped text`);

  const order = utf16Order(bytes.subarray(0, SAMPLE_BYTES));
  let text: string;
  if (order === undefined) {
    text = withoutReturns(bytes).toString(!isAscii(bytes) && isUtf8(bytes) ? 'utf8' : 'latin1');
  } else {
    const units = bytes.subarray(0, bytes.length & ~1);
    text = (order === 'little' ? units : Buffer.from(units).swap16()).toString('utf16le');
  }

  // DOS ends a text with Ctrl-Z, and block devices pad it with zeros.
  let end = text.length;
  while (end > 0 && (text.charCodeAt(end - 1) <= 0x20 || text[end - 1] === '\ufeff')) end--;
  text = text.slice(0, end);
  if (/[^\t-\r -\uffff]/.test(text)) throw unreadable(name, 'this is binary data, not text');
  // A UTF-8 byte-order mark can precede bytes that are not UTF-8.
  return text.startsWith('\xef\xbb\xbf') ? text.slice(3) : text;
}

/** Turns CRLF into LF. `tidy` would too, but five times as slowly. */
function withoutReturns(bytes: Buffer): Buffer {
  if (!bytes.includes(RETURN)) return bytes;
  const kept = Buffer.allocUnsafe(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== RETURN || bytes[at + 1] !== NEWLINE) kept[length++] = bytes[at];
  }
  return kept.subarray(0, length);
}

/** Without a byte-order mark, UTF-16 shows in the zero high bytes of its ASCII characters. */
function utf16Order(sample: Buffer): 'little' | 'big' | undefined {
  if (sample[0] === 0xff && sample[1] === 0xfe) return 'little';
  if (sample[0] === 0xfe && sample[1] === 0xff) return 'big';
  let little = 0;
  let big = 0;
  for (let at = 0; at + 1 < sample.length; at += 2) {
    if (sample[at] !== 0 && sample[at + 1] === 0) little++;
    if (sample[at] === 0 && sample[at + 1] !== 0) big++;
  }
  if (Math.max(little, big) <= sample.length / 4) return undefined;
  return little > big ? 'little' : 'big';
}

function tidy(text: string): string {
  if (!/[^\t\n -~]/.test(text)) return text;
  return text
    .replace(/\r\r\n|\r\n?|[\u2028\u2029]/g, '\n')
    .replace(/[\ufeff\u200b\u2060]/g, '')
    .replace(/[\v\f\p{Zs}](?<! )/gu, ' ')
    .replace(/\u2212/g, '-');
}
