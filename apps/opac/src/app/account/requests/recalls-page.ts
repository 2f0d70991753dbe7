import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Api, type Outcome, query } from '@carrel/web/start';
import { DayPipe } from '../../kit/dates';
import { pageTitle } from '../../kit/page-title';
import { pageNumber, Pager } from '../../kit/pager';
import { State } from '../../kit/state';
import { Entry } from '../entry';
import { PAGE_SIZE, pageOf } from '../words';
import { CancelButton } from './cancel-button';
import { OwnRecallCancelDocument, OwnRecallsDocument } from './generated/requests';

@Component({
  imports: [CancelButton, DayPipe, Entry, Pager, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <h1 i18n>Recalls</h1>
    <opac-state [of]="answer" [empty]="total() === 0 && none">
      <div class="stack">
        <ul class="rows card">
          @for (recall of answer.data()?.viewerRecalls?.nodes; track recall.id) {
            <li>
              <opac-account-entry [of]="recall">
                @switch (recall.state) {
                  @case ('WAITING') {
                    <p class="dot good" i18n>
                      Ready at {{ recall.pickupLibrary.name }} until {{ recall.pickupBy | day }}
                    </p>
                  }
                  @case ('IN_TRANSIT') {
                    <p class="dot warn" i18n>On its way to {{ recall.pickupLibrary.name }}</p>
                  }
                  @default {
                    @if (recall.dueAt) {
                      <p class="dot" i18n>Due back on {{ recall.dueAt | day }}</p>
                    } @else {
                      <p class="dot" i18n>Not yet set aside</p>
                    }
                    <p class="muted small" i18n>To pick up at {{ recall.pickupLibrary.name }}</p>
                  }
                }
                <opac-cancel-button
                  i18n-label
                  label="Cancel recall"
                  [of]="recall"
                  [send]="cancel"
                />
              </opac-account-entry>
            </li>
          }
        </ul>
        <opac-pager [page]="number()" [size]="size" [total]="total()" />
      </div>
    </opac-state>
  `,
})
export default class RecallsPage {
  readonly page = input<string>();

  private readonly api = inject(Api);
  protected readonly size = PAGE_SIZE;
  protected readonly none = $localize`You have no recalls. A title whose copies are all on loan can be recalled from its page.`;
  protected readonly number = computed(() => pageNumber(this.page()));
  protected readonly answer = query(OwnRecallsDocument, () => pageOf(this.number()));
  protected readonly total = computed(() => this.answer.data()?.viewerRecalls.totalCount ?? 0);
  protected readonly cancel = (id: string): Promise<Outcome> =>
    this.api.mutate(OwnRecallCancelDocument, { id });

  constructor() {
    pageTitle(() => $localize`Recalls`);
  }
}
