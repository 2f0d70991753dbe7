import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Cover } from '../kit/cover';
import { Availability } from './availability';
import type { TitleCardFragment } from './generated/title-card';

/** A title in a list. Its content is the row of buttons. */
@Component({
  selector: 'opac-title-card',
  imports: [Availability, Cover, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <opac-cover [of]="of()" />
    <div>
      <h2>
        <a [routerLink]="['/titles', of().id]">{{ of().title }}</a>
      </h2>
      <p>{{ of().author }}</p>
      <p class="muted small">{{ facts() }}</p>
      <opac-availability class="small" [copies]="of().copies" />
    </div>
    <div class="row actions"><ng-content /></div>
  `,
  styles: `
    :host {
      --cover: 72px;
      display: grid;
      grid-template: auto 1fr / auto minmax(0, 1fr);
      align-items: start;
      gap: 10px 16px;
    }
    h2 {
      font-size: 1.125rem;
    }
    h2 a {
      color: inherit;
      text-decoration: none;
    }
    h2 a:hover {
      text-decoration: underline;
    }
    opac-availability {
      display: block;
      margin-top: 4px;
    }
    .actions {
      grid-column: 1 / -1;
    }
    @media (min-width: 720px) {
      :host {
        --cover: 92px;
        column-gap: 20px;
      }
      opac-cover {
        grid-row: span 2;
      }
      .actions {
        grid-column: 2;
      }
    }
  `,
})
export class TitleCard {
  readonly of = input.required<TitleCardFragment>();

  protected readonly facts = computed(() => {
    const { copies, edition, publicationYear } = this.of();
    const types = new Set(copies.map(({ itemType }) => itemType));
    return [...types, edition, publicationYear].filter(Boolean).join(' · ');
  });
}
