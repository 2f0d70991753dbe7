import {
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  input,
  signal,
  viewChild,
} from '@angular/core';
import close from '@material-symbols/svg-400/rounded/close.svg';
import { Icon } from './icon';

/** A modal dialog, which rises from the foot of a phone. Put its content under `@if (sheet.isOpen())`. */
@Component({
  selector: 'opac-sheet',
  imports: [Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <dialog #dialog closedby="any" [attr.aria-label]="heading()" (close)="isOpen.set(dialog.open)">
      <div class="row spread">
        <h2>{{ heading() }}</h2>
        <button
          class="button plain icon"
          type="button"
          aria-label="Close"
          i18n-aria-label
          (click)="close()"
        >
          <opac-icon [svg]="icon" />
        </button>
      </div>
      <ng-content />
    </dialog>
  `,
  styles: `
    :host {
      display: contents;
    }
  `,
})
export class Sheet {
  readonly heading = input.required<string>();
  readonly isOpen = signal(false);

  protected readonly icon = close;
  private readonly dialog = viewChild.required<ElementRef<HTMLDialogElement>>('dialog');

  open(): void {
    this.isOpen.set(true);
    this.dialog().nativeElement.showModal();
  }

  close(): void {
    this.dialog().nativeElement.close();
  }
}
