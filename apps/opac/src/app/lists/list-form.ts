import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import type { Outcome } from '@carrel/web/start';
import { CommunitySettings } from '../community/settings';
import { Errors } from '../kit/errors';
import { Submission, submitted } from '../kit/submission';

export interface ListValues {
  name: string;
  isPublic: boolean;
}

/** A list's name, and whether it is public. */
@Component({
  selector: 'opac-list-form',
  imports: [Errors],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form class="stack" (submit)="submit($event)">
      <opac-errors [of]="submission" />
      <label class="field">
        <span>{{ initial() ? labels.name : labels.newName }}</span>
        <input
          name="name"
          required
          maxlength="100"
          autocomplete="off"
          [value]="initial()?.name ?? ''"
        />
      </label>
      @if (settings()?.takesPublicLists || initial()?.isPublic) {
        <label class="choice">
          <input type="checkbox" name="isPublic" [checked]="initial()?.isPublic" />
          <span i18n>Let anyone see it</span>
        </label>
      }
      <button class="button primary" [attr.aria-disabled]="submission.isBusy()">
        {{ initial() ? labels.save : labels.create }}
      </button>
    </form>
  `,
})
export class ListForm {
  readonly initial = input<ListValues>();
  readonly save = input.required<(values: ListValues) => Promise<Outcome>>();
  readonly saved = output<ListValues>();

  protected readonly settings = inject(CommunitySettings).current;
  protected readonly submission = new Submission();
  protected readonly labels = {
    name: $localize`Name`,
    newName: $localize`Name of a new list`,
    save: $localize`Save`,
    create: $localize`Make the list`,
  };

  protected async submit(event: Event): Promise<void> {
    const { name, isPublic } = submitted(event);
    const values = { name, isPublic: Boolean(isPublic) };
    if (await this.submission.run(() => this.save()(values))) this.saved.emit(values);
  }
}
