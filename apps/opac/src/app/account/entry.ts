import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Cover } from '../kit/cover';

export interface Titled {
  name: string | null;
  title: { id: string; title: string; author: string | null } | null;
}

/** A loan or a hold in a list. One whose title is hidden from the public has no link. */
@Component({
  selector: 'opac-account-entry',
  imports: [Cover, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <opac-cover [of]="of().title ?? { id: '0', title: of().name ?? '' }" />
    <div>
      <h2>
        @if (of().title; as title) {
          <a [routerLink]="['/titles', title.id]">{{ title.title }}</a>
        } @else {
          {{ of().name ?? gone }}
        }
      </h2>
      @if (of().title?.author; as author) {
        <p class="muted small">{{ author }}</p>
      }
      <ng-content />
    </div>
  `,
  styles: `
    :host {
      --cover: 56px;
      display: flex;
      align-items: start;
      gap: 16px;
    }
    div {
      display: grid;
      flex: 1;
      gap: 4px;
      min-width: 0;
    }
    h2 {
      font-size: 1.125rem;
    }
    a {
      color: inherit;
    }
    a:not(:hover) {
      text-decoration: none;
    }
  `,
})
export class Entry {
  readonly of = input.required<Titled>();
  protected readonly gone = $localize`A title that the library no longer has`;
}
