import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { Api, query, Toasts } from '@carrel/web';
import { type TagState, TagTermDecideDocument, TermTestDocument } from './generated/moderation';

const VERDICTS: Record<TagState | 'NONE', string> = {
  APPROVED: $localize`It is approved.`,
  REJECTED: $localize`It is rejected.`,
  PENDING: $localize`It is pending.`,
  NONE: $localize`It is neither approved nor rejected.`,
};

/** Tests a term against the lists and the dictionary, and puts it on a list ahead of any use. */
@Component({
  selector: 'staff-term-test',
  imports: [MatButton, MatInputModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card stack' },
  template: `
    <h2 i18n>Test a term</h2>
    <form class="stack" (submit)="$event.preventDefault(); term.set(box.value.trim())">
      <mat-form-field appearance="outline" subscriptSizing="dynamic">
        <mat-label i18n>Term to test</mat-label>
        <input #box matInput maxlength="50" (input)="term.set('')" />
      </mat-form-field>
      <button matButton="outlined" i18n>Test</button>
    </form>
    <div role="status">{{ verdict() }}</div>
    @if (result(); as result) {
      <div class="row">
        @if (result.tag?.state !== 'APPROVED') {
          <button matButton type="button" (click)="decide('APPROVED')" i18n>Approve it</button>
        }
        @if (result.tag?.state !== 'REJECTED') {
          <button matButton type="button" (click)="decide('REJECTED')" i18n>Reject it</button>
        }
      </div>
    }
  `,
})
export class TermTest {
  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);

  protected readonly term = signal('');
  private readonly answer = query(TermTestDocument, () =>
    this.term() ? { term: this.term() } : undefined,
  );
  protected readonly result = computed(() => this.answer.data()?.tagTest);
  protected readonly verdict = computed(() => {
    const result = this.result();
    if (!result) return this.answer.failure()?.message;
    const onLists = VERDICTS[result.tag?.state ?? 'NONE'];
    if (result.isInDictionary === null) return onLists;
    return result.isInDictionary
      ? $localize`${onLists} It is in the dictionary.`
      : $localize`${onLists} It is not in the dictionary.`;
  });

  protected async decide(state: TagState): Promise<void> {
    this.toasts.report(await this.api.mutate(TagTermDecideDocument, { term: this.term(), state }));
  }
}
