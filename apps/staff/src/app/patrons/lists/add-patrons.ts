import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Api, Notice, Toasts } from '@carrel/web';
import { NO_CHOICE, type PatronChoice, selectionOf } from '../choosing/patron-choice';
import { PatronChooser } from '../choosing/patron-chooser';
import { PatronPicker } from '../search/patron-picker';
import {
  type PatronListAdditionFragment,
  PatronListAddPatronsDocument,
  type PatronSelectionInput,
} from './generated/lists';
import { additionText } from './list-actions';

const PROBLEMS_SHOWN = 100;

/** Adds patrons to a list: one by search, or many at once. */
@Component({
  selector: 'staff-add-patrons',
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
        @let unknown = result.notFound ?? [];
        <ui-notice [tone]="unknown.length > 0 ? 'warn' : 'good'">
          <p>
            {{ additionText(result) }}
            @if (unknown.length > 0) {
              <strong i18n>Not found: {{ unknown.length }}.</strong>
            }
          </p>
          @for (each of unknown.slice(0, shown); track $index) {
            <p>{{ each.problem }}</p>
          }
          @if (unknown.length > shown) {
            <p i18n>All of them are in the box above.</p>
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
export class AddPatrons {
  readonly listId = input.required<string>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);

  protected readonly shown = PROBLEMS_SHOWN;
  protected readonly additionText = additionText;
  protected readonly isOpen = signal(false);
  protected readonly choice = signal<PatronChoice>(NO_CHOICE);
  protected readonly selection = computed(() => selectionOf(this.choice()));
  protected readonly result = signal<Partial<
    Omit<PatronListAdditionFragment, 'userErrors'>
  > | null>(null);

  protected async add(selection: PatronSelectionInput): Promise<boolean> {
    const answer = await this.api.mutate(PatronListAddPatronsDocument, {
      id: this.listId(),
      selection,
    });
    this.result.set(answer.list ? answer : null);
    return this.toasts.report(answer);
  }

  /** The codes that were not found stay in the box, to be corrected. */
  protected async addChosen(): Promise<void> {
    const selection = this.selection();
    if (!selection || !(await this.add(selection))) return;
    const text = (this.result()?.notFound ?? []).map(({ code }) => code).join('\n');
    this.choice.update(({ codeKind }) => ({ ...NO_CHOICE, codeKind, text }));
  }
}
