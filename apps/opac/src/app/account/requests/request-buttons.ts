import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Session } from '@carrel/web/start';

/** Links, so that a visitor signs in on the way and then finds the form. */
@Component({
  selector: 'opac-request-buttons',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (session.uses('UseRecalls') && isOut()) {
      <a class="button small" [routerLink]="['/account/recall', of().id]" i18n>Recall</a>
    }
    @if (session.uses('ArticleRequests') && of().copies.length > 0) {
      <a class="button small" [routerLink]="['/account/request-article', of().id]" i18n
        >Request an article</a
      >
    }
  `,
  styles: ':host { display: contents }',
})
export class RequestButtons {
  readonly of = input.required<{
    id: string;
    copies: { status: string; enumeration: string | null }[];
  }>();

  protected readonly session = inject(Session);

  /** Whether some volume is on loan, with no copy of it on a shelf. */
  protected readonly isOut = computed(() => {
    const volumes = (wanted: string): (string | null)[] =>
      this.of().copies.flatMap(({ status, enumeration }) =>
        status === wanted ? [enumeration] : [],
      );
    const shelved = volumes('AVAILABLE');
    return volumes('ON_LOAN').some((volume) => !shelved.includes(volume));
  });
}
