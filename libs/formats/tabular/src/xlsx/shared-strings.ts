import { formatCount, formatMegabytes, TABLE_LIMITS } from '../limits';
import { CellText } from './cell-text';
import { damagedWorkbook, workbookTooLarge } from './errors';
import { readXml } from './xml';

/** The texts that cells refer to by number. As bytes, millions of them take a third of the room. */
export class SharedStrings {
  private bytes = Buffer.alloc(64 * 1024);
  private readonly offsets = [0];

  async load(part: AsyncIterable<Buffer>): Promise<void> {
    const text = new CellText();
    await readXml(part, {
      open: (name) => text.open(name),
      text: (more) => text.add(more),
      close: (name) => (name === 'si' ? this.add(text.take()) : text.close(name)),
    });
  }

  get(index: number): string {
    const end = this.offsets[index + 1];
    if (end === undefined || index < 0) throw damagedWorkbook();
    return this.bytes.toString('utf8', this.offsets[index], end);
  }

  private add(text: string): void {
    const { sharedTextBytes, sharedTexts } = TABLE_LIMITS;
    const start = this.offsets[this.offsets.length - 1];
    const end = start + Buffer.byteLength(text);
    if (end > sharedTextBytes)
      throw workbookTooLarge(`${formatMegabytes(sharedTextBytes)} of text`);
    if (this.offsets.length > sharedTexts) {
      throw workbookTooLarge(`${formatCount(sharedTexts)} different texts`);
    }
    if (end > this.bytes.length) {
      this.bytes = Buffer.concat([this.bytes], Math.min(end * 2, sharedTextBytes));
    }
    this.bytes.write(text, start);
    this.offsets.push(end);
  }
}
