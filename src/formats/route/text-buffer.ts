const LAST_ASCII = 127;
const MAX_BYTES_PER_UNIT = 3;

/** Text that is built as bytes. Joining millions of small strings keeps the collector busy. */
export class TextBuffer {
  private bytes = Buffer.allocUnsafe(1 << 16);
  private length = 0;

  add(text: string): void {
    this.reserve(MAX_BYTES_PER_UNIT * text.length);
    const { bytes, length } = this;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > LAST_ASCII) {
        this.length += bytes.write(text, length);
        return;
      }
      bytes[length + at] = code;
    }
    this.length += text.length;
  }

  toString(): string {
    return this.bytes.toString('utf8', 0, this.length);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.length + more));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }
}
