import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { QueryState } from '@carrel/web/start';
import { DayPipe } from '../kit/dates';
import { State } from '../kit/state';
import type { OpacListsQuery } from './generated/lists';

@Component({
  selector: 'opac-list-tiles',
  imports: [DayPipe, RouterLink, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let lists = of().data()?.titleLists?.nodes;
    <opac-state [of]="of()" [empty]="lists?.length === 0 && empty()">
      <ul>
        @for (list of lists; track list.id) {
          <li>
            <a class="card" [routerLink]="['/lists', list.id]">
              <span class="row spread">
                <strong>{{ list.name }}</strong>
                @if (!list.isPublic) {
                  <span class="chip" i18n>Private</span>
                }
              </span>
              <span class="muted small" i18n
                >{list.size, plural, =1 {1 title} other {{{ list.size }} titles}} · changed
                {{ list.updatedAt | day }}</span
              >
            </a>
          </li>
        }
      </ul>
    </opac-state>
  `,
  styles: `
    ul {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(min(300px, 100%), 1fr));
      gap: 12px;
      margin: 0;
      padding: 0;
      list-style: none;
    }
    a {
      display: grid;
      height: 100%;
      color: inherit;
      text-decoration: none;
    }
    a:hover {
      border-color: var(--accent);
    }
    strong {
      font: 600 1.125rem / 1.4 var(--serif);
    }
  `,
})
export class ListTiles {
  readonly of = input.required<QueryState<OpacListsQuery>>();
  readonly empty = input.required<string>();
}
