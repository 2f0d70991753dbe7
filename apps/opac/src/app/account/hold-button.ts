import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { AccountOptions } from './options';

const NEVER_LENT = ['LOST', 'NOT_FOR_LOAN', 'WITHDRAWN'];

/** A link, so that a visitor signs in on the way and then finds the form. */
@Component({
  selector: 'opac-hold-button',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (options()?.mayPlaceHolds && canBeLent()) {
      <a class="button small primary" [routerLink]="['/account/hold', of().id]" i18n
        >Place hold<span class="visually-hidden"> on {{ of().title }}</span></a
      >
    }
  `,
  styles: ':host { display: contents }',
})
export class HoldButton {
  readonly of = input.required<{ id: string; title: string; copies?: { status: string }[] }>();

  protected readonly options = inject(AccountOptions).current;
  protected readonly canBeLent = computed(
    () => this.of().copies?.some(({ status }) => !NEVER_LENT.includes(status)) ?? true,
  );
}
