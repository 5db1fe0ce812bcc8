import type { Place, TextFile } from '../text/text-file.js';

/** A text that is put together from pieces of others, and remembers where each came from. */
export class SplicedText {
  private readonly pieces: { text: string; start: number; at: (offset: number) => Place }[] = [];
  length = 0;

  add(text: string, at: (offset: number) => Place): void {
    if (text === '') return;
    this.pieces.push({ text, start: this.length, at });
    this.length += text.length;
  }

  /** `end` is the place of whatever lies beyond the last piece. */
  finish(end: Place): TextFile {
    const { pieces, length } = this;
    return {
      name: end.file.name,
      text: pieces.map(({ text }) => text).join(''),
      origin(offset) {
        const piece = offset < length ? pieces.findLast(({ start }) => start <= offset) : undefined;
        return piece?.at(offset - piece.start) ?? end;
      },
    };
  }
}
