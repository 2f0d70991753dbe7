import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Chip, DayTimePipe, PageState, query } from '@carrel/web';
import { statusOf } from '@carrel/web/batch';
import { RecentBatchesDocument } from './generated/home';

const SHOWN = 6;

@Component({
  selector: 'staff-recent-batches',
  imports: [Chip, DayTimePipe, DecimalPipe, PageState, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <div class="row spread">
      <h2 i18n>Recent batches</h2>
      <a routerLink="/batches" i18n>All batches</a>
    </div>
    <ui-page-state
      class="card"
      emptyIcon="inbox"
      [of]="answer"
      [empty]="batches().length === 0 && none"
    >
      <ul class="rows">
        @for (batch of batches(); track batch.id) {
          <li class="row spread">
            <div>
              <a [routerLink]="['/batches', batch.id]">{{ batch.name }}</a>
              <p class="small muted">
                @if (batch.undoOf) {
                  <ng-container i18n>Undo of batch {{ batch.undoOf.id }}</ng-container>
                } @else {
                  {{ batch.title }}
                }
                @if (batch.totalRows !== null) {
                  ·
                  <ng-container i18n>{batch.totalRows, plural,
                    =1 {1 row}
                    other {{{ batch.totalRows | number }} rows}
                  }</ng-container>
                }
                · {{ batch.actorName }} · {{ batch.createdAt | dayTime }}
              </p>
            </div>
            <ui-chip [tone]="batch.status.tone">{{ batch.status.label }}</ui-chip>
          </li>
        }
      </ul>
    </ui-page-state>
  `,
  styles: `
    :host {
      --gap: 12px;
    }
    li:first-child {
      padding-top: 0;
    }
    li a {
      font-weight: 550;
      overflow-wrap: anywhere;
    }
  `,
})
export class RecentBatches {
  protected readonly none = $localize`No bulk change has been made yet.`;
  protected readonly answer = query(RecentBatchesDocument);
  /** Previews that wait for a person come first, however old they are. */
  protected readonly batches = computed(() => {
    const { waiting, others } = this.answer.data() ?? {};
    return [...(waiting?.nodes ?? []), ...(others?.nodes ?? [])]
      .slice(0, SHOWN)
      .map((batch) => ({ ...batch, status: statusOf(batch) }));
  });
}
