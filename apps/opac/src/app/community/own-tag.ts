import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Api } from '@carrel/web/start';
import close from '@material-symbols/svg-400/rounded/close.svg';
import { Errors } from '../kit/errors';
import { Icon } from '../kit/icon';
import { Submission } from '../kit/submission';
import { Toasts } from '../kit/toasts';
import { OpacTagRemoveDocument } from './generated/community';

/** One of the viewer's tags, which a press takes off its title. */
@Component({
  selector: 'opac-own-tag',
  imports: [Errors, Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'row' },
  template: `
    <button class="button small" type="button" (click)="remove()">
      <span class="visually-hidden" i18n>Remove the tag</span>
      {{ of().term }}
      @if (of().state === 'PENDING') {
        <span class="chip warn" i18n>Awaiting approval</span>
      } @else if (of().state === 'REJECTED') {
        <span class="chip bad" i18n>Not accepted</span>
      }
      <opac-icon [svg]="close" />
    </button>
    <opac-errors [of]="submission" />
  `,
})
export class OwnTag {
  readonly of = input.required<{ id: string; term: string; state: string }>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  protected readonly submission = new Submission();
  protected readonly close = close;

  protected async remove(): Promise<void> {
    const { id, term } = this.of();
    if (await this.submission.run(() => this.api.mutate(OpacTagRemoveDocument, { id })))
      this.toasts.say($localize`Your tag “${term}” was removed.`);
  }
}
