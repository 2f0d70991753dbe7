import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Api, Notice, Toasts } from '@carrel/web';
import {
  NO_CHOICE,
  type PatronSelectionInput,
  selectionOf,
} from '../../patrons/choosing/patron-choice';
import { PatronChooser } from '../../patrons/choosing/patron-chooser';
import { PatronPicker } from '../../patrons/search/patron-picker';
import { additionText } from './card-batch-actions';
import {
  type CardBatchAdditionFragment,
  CardBatchAddPatronsDocument,
} from './generated/card-batches';

/** Adds patrons to a card batch: one by search or scan, or many at once. */
@Component({
  selector: 'staff-add-cards',
  imports: [MatButton, Notice, PatronChooser, PatronPicker],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card stack' },
  template: `
    <div class="row">
      <staff-patron-picker
        i18n-label
        label="Add a patron by name or card"
        (picked)="add({ codes: [$event.id], codeKind: 'PATRON_ID' })"
        (searched)="add({ codes: [$event] })"
      />
      <button
        matButton
        type="button"
        [attr.aria-expanded]="isOpen()"
        (click)="isOpen.set(!isOpen())"
        i18n
      >
        Add many at once
      </button>
    </div>
    @if (isOpen()) {
      <staff-patron-chooser [(choice)]="choice" />
      <div>
        <button
          matButton="filled"
          type="button"
          disabledInteractive
          [disabled]="!selection()"
          (click)="addChosen()"
          i18n
        >
          Add patrons
        </button>
      </div>
    }
    <div role="status" [hidden]="!result()">
      @if (result(); as result) {
        <ui-notice [tone]="unknown().length > 0 ? 'warn' : 'good'">
          <p>
            {{ additionText(result) }}
            @if (unknown().length > 0) {
              <strong i18n>Not found: {{ unknown().length }}.</strong>
            }
          </p>
          @for (each of unknown().slice(0, 20); track $index) {
            <p>{{ each.message }}</p>
          }
        </ui-notice>
      }
    </div>
  `,
  styles: `
    staff-patron-picker {
      flex: 0 1 380px;
    }
  `,
})
export class AddCards {
  readonly batchId = input.required<string>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);

  protected readonly additionText = additionText;
  protected readonly isOpen = signal(false);
  protected readonly choice = signal(NO_CHOICE);
  protected readonly selection = computed(() => selectionOf(this.choice()));
  protected readonly result = signal<Partial<Omit<CardBatchAdditionFragment, 'userErrors'>> | null>(
    null,
  );
  protected readonly unknown = computed(() => this.result()?.notFound ?? []);

  protected async add(selection: PatronSelectionInput): Promise<boolean> {
    const answer = await this.api.mutate(CardBatchAddPatronsDocument, {
      id: this.batchId(),
      selection,
    });
    this.result.set(answer.cardBatch ? answer : null);
    return this.toasts.report(answer);
  }

  /** The codes that were not found stay in the box, to be corrected. */
  protected async addChosen(): Promise<void> {
    const selection = this.selection();
    if (!selection || !(await this.add(selection))) return;
    const text = this.unknown()
      .map(({ cardNumber }) => cardNumber)
      .join('\n');
    this.choice.update(({ codeKind }) => ({ ...NO_CHOICE, codeKind, text }));
  }
}
