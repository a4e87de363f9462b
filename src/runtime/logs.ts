/** The most text in a result, and in all of a run's logs together, in bytes of UTF-8. */
export const MOST_TEXT_BYTES = 64 * 1024;
const MOST_LOG_ENTRIES = 2000;
/** It is ASCII, as one wider character would make V8 hold the whole of a large reply at two bytes each. */
const CUT_MARK = "... [cut]";

const utf8Width = (point: number): number => (point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4);
export const NOT_ASCII = /[^\0-\x7f]/;

export function utf8Length(text: string): number {
  if (!NOT_ASCII.test(text)) return text.length;
  let bytes = 0;
  for (let index = 0; index < text.length; index++) {
    const width = utf8Width(text.codePointAt(index)!);
    bytes += width;
    if (width === 4) index++;
  }
  return bytes;
}

/** `text` if it fits in `bytes` of UTF-8, or else whole characters of it and the mark, which together do. */
export function cutToBytes(text: string, bytes: number): string {
  if (text.length * 3 <= bytes || (text.length <= bytes && utf8Length(text) <= bytes)) return text;
  let room = bytes - utf8Length(CUT_MARK);
  let end = 0;
  while (end < text.length) {
    const width = utf8Width(text.codePointAt(end)!);
    if ((room -= width) < 0) break;
    end += width === 4 ? 2 : 1;
  }
  return text.slice(0, end) + CUT_MARK;
}

/** What a run has logged. Once it is full, the last entry ends in the mark and later ones are dropped. */
export class Logs {
  readonly entries: string[] = [];
  /** Bytes left, or -1 when full. */
  room = MOST_TEXT_BYTES;

  add(text: string): void {
    if (this.room < 0) return;
    const kept = this.entries.length < MOST_LOG_ENTRIES ? cutToBytes(text, this.room) : undefined;
    this.entries.push(kept ?? CUT_MARK);
    this.room = kept === text ? this.room - utf8Length(text) : -1;
  }
}
