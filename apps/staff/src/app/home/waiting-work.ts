import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { addDays, Chip, Dates, Icon, Notice, query, Session } from '@carrel/web';
import { MANAGE_ORDERS, RECEIVE_ORDERS } from '../acquisitions/links';
import { currentLibrary } from '../circulation/libraries';
import { waitingCounts } from '../content/community/waiting';
import { Navigation } from '../navigation/navigation';
import { WaitingWorkDocument } from './generated/waiting-work';
import { chores, FAILED_MESSAGE_DAYS, failures, MODERATION } from './waiting-piles';

/** What waits for the viewer. A kind of work shows only while there is some. */
@Component({
  selector: 'staff-waiting-work',
  imports: [Chip, DecimalPipe, Icon, Notice, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (piles().length > 0 || work.failure()) {
      <section class="stack" aria-labelledby="needs-attention">
        <h2 id="needs-attention" i18n>Needs attention</h2>
        @if (work.failure(); as failure) {
          <ui-notice tone="bad" i18n
            >Not everything could be counted. {{ failure.message }}</ui-notice
          >
        }
        <div>
          @for (pile of piles(); track pile.label) {
            <a class="card" [routerLink]="pile.link" [queryParams]="pile.filter">
              <ui-icon class="muted" [name]="pile.icon" />
              {{ pile.label }}
              <ui-chip [tone]="pile.tone">{{ pile.count | number }}</ui-chip>
            </a>
          }
        </div>
      </section>
    }
  `,
  styles: `
    section {
      --gap: 12px;
      margin-bottom: 28px;
    }
    div {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(min(270px, 100%), 1fr));
      gap: 12px;
    }
    a {
      display: grid;
      grid-template-columns: auto 1fr auto;
      align-items: center;
      gap: 10px;
      padding: 10px 14px;
      color: inherit;
      text-decoration: none;
    }
    a:hover {
      border-color: var(--accent);
    }
  `,
})
export class WaitingWork {
  private readonly dates = inject(Dates);
  private readonly navigation = inject(Navigation);
  private readonly session = inject(Session);
  private readonly here = currentLibrary();
  private readonly moderation = waitingCounts();

  protected readonly work = query(WaitingWorkDocument, () => {
    const offers = (link: string): boolean => this.navigation.offers(link);
    const mayAny = (...names: string[]): boolean => names.some((name) => this.session.may(name));
    return {
      here: this.here(),
      since: addDays(this.dates.today(), 1 - FAILED_MESSAGE_DAYS),
      articles: offers('/circulation/article-requests'),
      recalls: offers('/circulation/recalls'),
      notes: offers('/circulation/notes'),
      messages: offers('/notices/outbox'),
      tasks: offers('/scheduler'),
      webhooks: offers('/integrations/webhooks'),
      previews: offers('/batches'),
      suggestions: offers('/acquisitions/suggestions'),
      orders: offers('/acquisitions') && mayAny(MANAGE_ORDERS, RECEIVE_ORDERS),
      issues: offers('/serials') && mayAny('serials.claim_serials', 'serials.receive_serials'),
    };
  });

  protected readonly piles = computed(() => {
    const work = this.work.data() ?? {};
    const toModerate = MODERATION.map((it) => ({ ...it, count: this.moderation()[it.link] }));
    const waiting = [...chores(work, this.here()), ...toModerate];
    return [
      ...failures(work).map((pile) => ({ ...pile, tone: 'bad' as const })),
      ...waiting.map((pile) => ({ ...pile, tone: 'warn' as const })),
    ].filter(({ count }) => count);
  });
}
