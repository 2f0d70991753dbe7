import type { Budget } from '../budget';

/** The text made so far by the template, block or filter that is running. */
export class Output {
  text = '';

  constructor(private readonly budget: Budget) {}

  add(text: string): void {
    this.text += text;
    this.budget.fitText(this.text.length);
  }

  /** Gives what `work` prints, and prints none of it unless `work` is cut short. */
  capture(work: () => void): string {
    const before = this.text;
    this.text = '';
    try {
      work();
    } catch (interruption) {
      this.text = before + this.text;
      throw interruption;
    }
    const captured = this.text;
    this.text = before;
    return captured;
  }
}
