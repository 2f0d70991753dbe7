import { TABLE_LIMITS } from '../limits';
import { cellTooLong } from './xml';

/** Gathers the text of a cell or shared string from its runs, without the phonetic guides. */
export class CellText {
  private value = '';
  private inText = false;
  private inGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.inGuide = true;
    this.inText = (name === 'v' || name === 't') && !this.inGuide;
  }

  add(text: string): void {
    if (!this.inText) return;
    this.value += text;
    if (this.value.length > TABLE_LIMITS.lineCharacters) throw cellTooLong();
  }

  close(name: string): void {
    if (name === 'rPh') this.inGuide = false;
    this.inText = false;
  }

  take(): string {
    let text = this.value;
    this.value = '';
    if (text.includes('_x')) {
      text = text.replace(/_x([\dA-Fa-f]{4})_/g, (_, hex) =>
        String.fromCharCode(parseInt(hex, 16)),
      );
    }
    return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  }
}
