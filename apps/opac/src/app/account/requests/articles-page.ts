import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Api, type Outcome, query } from '@carrel/web/start';
import { pageTitle } from '../../kit/page-title';
import { pageNumber, Pager } from '../../kit/pager';
import { State } from '../../kit/state';
import { Entry } from '../entry';
import { PAGE_SIZE, pageOf } from '../words';
import { CancelButton } from './cancel-button';
import { CITATION, FORMATS } from './citation';
import {
  OwnArticleCancelDocument,
  OwnArticlesDocument,
  type OwnArticlesQuery,
} from './generated/requests';

type Request = OwnArticlesQuery['viewerArticleRequests']['nodes'][number];

const STATES: Record<Request['state'], { label: string; tone: string }> = {
  REQUESTED: { label: $localize`Requested`, tone: '' },
  PENDING: { label: $localize`Waiting its turn`, tone: '' },
  PROCESSING: { label: $localize`Being copied`, tone: 'warn' },
  COMPLETED: { label: $localize`Ready`, tone: 'good' },
  CANCELLED: { label: $localize`Cancelled`, tone: 'bad' },
};

function detailsOf(request: Request): string {
  const [, ...parts] = CITATION;
  return [
    FORMATS[request.format],
    ...parts.map(({ name, label }) => request[name] && `${label}: ${request[name]}`),
    request.wantsContents && $localize`Table of contents`,
  ]
    .filter(Boolean)
    .join(' · ');
}

@Component({
  imports: [CancelButton, Entry, Pager, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <h1 i18n>Article requests</h1>
    <opac-state [of]="answer" [empty]="total() === 0 && none">
      <div class="stack">
        <ul class="rows card">
          @for (request of answer.data()?.viewerArticleRequests?.nodes; track request.id) {
            <li>
              <opac-account-entry [of]="request">
                @if (request.articleTitle) {
                  <p>“{{ request.articleTitle }}”</p>
                }
                <p class="muted small">{{ detailsOf(request) }}</p>
                <p class="dot" [class]="states[request.state].tone">
                  {{ states[request.state].label }}
                </p>
                @if (request.cancellationReason) {
                  <p class="small">{{ request.cancellationReason }}</p>
                } @else if (request.format === 'PHOTOCOPY' && request.state !== 'CANCELLED') {
                  <p class="muted small" i18n>To pick up at {{ request.pickupLibrary.name }}</p>
                }
                @for (link of request.scanLinks; track $index) {
                  <p>
                    <a rel="noopener" [href]="link" i18n>{request.scanLinks.length, plural,
                      =1 {Get the scan}
                      other {Get part {{ $index + 1 }} of the scan}
                    }</a>
                  </p>
                }
                @if (!request.endedAt) {
                  <opac-cancel-button
                    i18n-label
                    label="Cancel request"
                    [of]="{ id: request.id, name: request.articleTitle ?? request.name }"
                    [send]="cancel"
                  />
                }
              </opac-account-entry>
            </li>
          }
        </ul>
        <opac-pager [page]="number()" [size]="size" [total]="total()" />
      </div>
    </opac-state>
  `,
})
export default class ArticlesPage {
  readonly page = input<string>();

  private readonly api = inject(Api);
  protected readonly states = STATES;
  protected readonly detailsOf = detailsOf;
  protected readonly size = PAGE_SIZE;
  protected readonly none = $localize`You have no article requests. An article or chapter is requested from its title's page.`;
  protected readonly number = computed(() => pageNumber(this.page()));
  protected readonly answer = query(OwnArticlesDocument, () => pageOf(this.number()));
  protected readonly total = computed(
    () => this.answer.data()?.viewerArticleRequests.totalCount ?? 0,
  );
  protected readonly cancel = (id: string): Promise<Outcome> =>
    this.api.mutate(OwnArticleCancelDocument, { id });

  constructor() {
    pageTitle(() => $localize`Article requests`);
  }
}
