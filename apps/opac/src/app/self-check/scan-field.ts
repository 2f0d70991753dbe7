import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  input,
  output,
  viewChild,
} from '@angular/core';

/** The box that a scanner types into. A key pressed anywhere else on the page comes here. */
@Component({
  selector: 'opac-scan-field',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(document:keydown)': 'catchStray($event)' },
  template: `
    <form (submit)="$event.preventDefault(); submit()">
      <label class="field">
        <span>{{ label() }}</span>
        <input #box autocomplete="off" autocapitalize="none" spellcheck="false" />
      </label>
      <button class="button" i18n>Enter</button>
    </form>
  `,
  styles: `
    form {
      display: grid;
      grid-template-columns: 1fr auto;
      align-items: end;
      gap: 8px;
    }
    .field > span {
      font-size: 1.25rem;
    }
    .field input,
    button {
      min-height: 56px;
    }
    @media print {
      :host {
        display: none;
      }
    }
  `,
})
export class ScanField {
  readonly label = input.required<string>();
  readonly scanned = output<string>();

  private readonly box = viewChild.required<ElementRef<HTMLInputElement>>('box');

  constructor() {
    afterNextRender(() => this.box().nativeElement.focus());
  }

  protected submit(): void {
    const box = this.box().nativeElement;
    const code = box.value.trim();
    box.value = '';
    box.focus();
    if (code) this.scanned.emit(code);
  }

  /** Otherwise a scan's Enter would press whichever button was touched last. */
  protected catchStray({ key, ctrlKey, metaKey }: KeyboardEvent): void {
    if (!/^\S$/.test(key) || ctrlKey || metaKey) return;
    document.querySelector<HTMLDialogElement>('dialog[open]')?.close();
    this.box().nativeElement.focus();
  }
}
