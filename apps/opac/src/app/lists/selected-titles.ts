import { ChangeDetectionStrategy, Component, computed, input, output } from '@angular/core';
import { query, type TitleSelection } from '@carrel/web/start';
import close from '@material-symbols/svg-400/rounded/close.svg';
import { HoldButton } from '../account/hold-button';
import { Icon } from '../kit/icon';
import { pageNumber, Pager } from '../kit/pager';
import { State } from '../kit/state';
import { TitleCard } from '../search/title-card';
import { OpacSelectedTitlesDocument } from './generated/lists';
import { Sharing } from './sharing';
import { TitleActions } from './title-actions';

const PAGE_SIZE = 20;

/** The titles of a cart or a list, under a row of buttons to which its content adds. */
@Component({
  selector: 'opac-selected-titles',
  imports: [HoldButton, Icon, Pager, Sharing, State, TitleActions, TitleCard],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    @let found = answer.data()?.selectedTitles;
    <div class="row">
      @if (found?.totalCount) {
        <opac-sharing [selection]="selection()" />
      }
      <ng-content />
    </div>
    <opac-state [of]="answer" [empty]="found?.nodes?.length === 0 && none">
      <ul class="rows card">
        @for (title of found?.nodes; track title.id) {
          <li>
            <opac-title-card [of]="title">
              <opac-hold-button [of]="title" />
              @if (isList()) {
                <opac-title-actions [of]="title" />
              }
              @if (canRemove()) {
                <button class="button small plain" type="button" (click)="removed.emit(title.id)">
                  <opac-icon [svg]="close" /><span i18n>Remove</span>
                  <span class="visually-hidden">: {{ title.title }}</span>
                </button>
              }
            </opac-title-card>
          </li>
        }
      </ul>
    </opac-state>
    <opac-pager
      [page]="number()"
      [size]="size"
      [total]="found?.totalCount ?? 0"
      [isLoading]="answer.isLoading()"
    />
  `,
})
export class SelectedTitles {
  readonly selection = input.required<TitleSelection>();
  readonly page = input<string>();
  readonly canRemove = input(true);
  readonly removed = output<string>();

  protected readonly close = close;
  protected readonly size = PAGE_SIZE;
  protected readonly none = $localize`There are no titles here.`;
  protected readonly number = computed(() => pageNumber(this.page()));
  protected readonly isList = computed(() => 'listId' in this.selection());
  protected readonly answer = query(
    OpacSelectedTitlesDocument,
    () => ({
      selection: this.selection(),
      offset: (this.number() - 1) * PAGE_SIZE,
      limit: PAGE_SIZE,
    }),
    { keepPrevious: true },
  );
}
