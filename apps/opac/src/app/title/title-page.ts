import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { query } from '@carrel/web/start';
import openInNew from '@material-symbols/svg-400/rounded/open_in_new.svg';
import { HoldButton } from '../account/hold-button';
import { RequestButtons } from '../account/requests/request-buttons';
import { TitleCommunity } from '../community/title-community';
import { Block } from '../content/block';
import { Cover } from '../kit/cover';
import { Icon } from '../kit/icon';
import NotFound from '../kit/not-found';
import { pageTitle } from '../kit/page-title';
import { State } from '../kit/state';
import { TitleActions } from '../lists/title-actions';
import { Availability } from '../search/availability';
import { OpacTitleDocument } from './generated/title';
import { Holdings } from './holdings';

@Component({
  imports: [
    Availability,
    Block,
    Cover,
    HoldButton,
    Holdings,
    Icon,
    NotFound,
    RequestButtons,
    RouterLink,
    State,
    TitleActions,
    TitleCommunity,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './title-page.html',
  styleUrl: './title-page.scss',
})
export default class TitlePage {
  readonly id = input.required<string>();

  protected readonly answer = query(OpacTitleDocument, () => ({ id: this.id() }));
  protected readonly linkIcon = openInNew;

  protected readonly facts = computed(() => {
    const title = this.answer.data()?.title;
    if (!title) return [];
    const { publisher, publicationYear, edition, isbns, details } = title;
    return [
      {
        label: $localize`Published`,
        lines: [[publisher, publicationYear].filter(Boolean).join(', ')],
      },
      { label: $localize`Edition`, lines: [edition] },
      { label: $localize`With`, lines: details.contributors },
      { label: $localize`Series`, lines: details.series },
      { label: $localize`Extent`, lines: [details.physicalDescription] },
      { label: $localize`ISBN`, lines: isbns },
      { label: $localize`Notes`, lines: details.notes },
    ].filter(({ lines }) => lines.some(Boolean));
  });

  constructor() {
    pageTitle(() => this.answer.data()?.title?.title);
  }
}
