import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  viewChild,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatTabsModule } from '@angular/material/tabs';
import { RouterLink } from '@angular/router';
import {
  Chip,
  DayPipe,
  type HoldsChanges,
  Icon,
  PageHeader,
  PageState,
  query,
  Session,
} from '@carrel/web';
import { isZero, MoneyPipe } from '../../cash/money';
import { PatronAccount } from '../../cash/patron-account';
import { PatronHolds } from '../../circulation/holds/patron-holds';
import ArticleTable from '../../circulation/requests/article-table';
import RecallTable from '../../circulation/requests/recall-table';
import { PatronLoans } from '../../circulation/loans/patron-loans';
import { PatronClubs } from '../../clubs/patron-clubs';
import { PatronNotices } from '../../notices/sending/patron-notices';
import { PatronSlips } from '../../notices/writing/patron-slips';
import { patronsWithIds, SendPatrons } from '../choosing/send-patrons';
import { PATRON_CRUMBS } from '../patron-record';
import { warningsOf } from '../patron-warnings';
import { PatronPhoto } from '../photos/patron-photo';
import { PatronDocument } from './generated/patron';
import { PatronActions } from './patron-actions';
import { PatronDetails } from './patron-details';
import { PatronHistory } from './patron-history';
import { PatronPermissions } from './patron-permissions';
import { PatronStanding } from './patron-standing';

@Component({
  imports: [
    Chip,
    DayPipe,
    Icon,
    MatButton,
    MatTabsModule,
    MoneyPipe,
    PageHeader,
    PageState,
    PatronAccount,
    PatronClubs,
    PatronDetails,
    PatronHistory,
    PatronHolds,
    ArticleTable,
    RecallTable,
    PatronLoans,
    PatronNotices,
    PatronPermissions,
    PatronPhoto,
    PatronSlips,
    PatronStanding,
    RouterLink,
    SendPatrons,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(window:beforeunload)': '!hasUnsavedChanges()' },
  templateUrl: './patron-page.html',
  styleUrl: './patron-page.scss',
})
export default class PatronPage implements HoldsChanges {
  readonly id = input.required<string>();

  private readonly permissions = viewChild(PatronPermissions);

  protected readonly session = inject(Session);
  protected readonly actions = inject(PatronActions);
  protected readonly crumbs = PATRON_CRUMBS;
  protected readonly isZero = isZero;
  protected readonly warningsOf = warningsOf;
  protected readonly patronsWithIds = patronsWithIds;
  protected readonly noSuchPatron = $localize`There is no such patron.`;
  protected readonly answer = query(PatronDocument, () => ({ id: this.id() }));
  protected readonly heading = computed(
    () => this.answer.data()?.patron?.name || $localize`Patron`,
  );

  hasUnsavedChanges(): boolean {
    return this.permissions()?.isChanged() ?? false;
  }
}
