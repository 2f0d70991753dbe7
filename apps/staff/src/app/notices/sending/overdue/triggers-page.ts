import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatDialog } from '@angular/material/dialog';
import {
  Api,
  Cell,
  Chip,
  type Column,
  DataTable,
  Dialogs,
  Icon,
  listState,
  Notice,
  query,
  type RowAction,
  Toasts,
} from '@carrel/web';
import { firstValueFrom } from 'rxjs';
import { scopeChoices } from '../../../circulation/rules/scope-choices';
import { transportList, TRANSPORTS } from '../words';
import {
  OverdueTriggerDeleteDocument,
  OverdueTriggersDocument,
  TriggerChoicesDocument,
  type TriggerFieldsFragment as Trigger,
} from './generated/overdue';
import { TriggerDialog, type TriggerDialogData } from './trigger-dialog';
import { scopeName } from './trigger-scope';

type Level = Trigger['levels'][number];

const delayOf = ({ delay }: Level): string =>
  delay === 1 ? $localize`After 1 day` : $localize`After ${delay} days`;

const letterOf = ({ letterCode, transports }: Level): string =>
  letterCode ? `${letterCode} · ${transportList(transports)}` : '';

const describe = (level: Level): string =>
  [delayOf(level), letterOf(level), level.restricts && $localize`Restrict`]
    .filter(Boolean)
    .join(' · ');

@Component({
  imports: [Cell, Chip, DataTable, Icon, MatButton, Notice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <div class="row spread">
      <p class="muted" i18n>
        The one trigger that fits a loan best applies. The lending library counts for more than the
        category, and that for more than the item type.
      </p>
      <button matButton="filled" [disabled]="!choices.data()" (click)="edit(null)">
        <ui-icon name="add" />
        <ng-container i18n>New trigger</ng-container>
      </button>
    </div>
    @if (exempt(); as names) {
      <ui-notice i18n
        >These patron categories are set to get no overdue notices: {{ names }}.</ui-notice
      >
    }
    <ui-data-table
      i18n-label
      label="Overdue triggers"
      i18n-emptyText
      emptyText="There is no trigger yet, so no overdue notices are sent."
      [searchLabel]="null"
      [list]="triggers"
      [columns]="columns"
      [rowActions]="rowActions"
    >
      <ng-template uiCell="levels" [of]="triggers" let-trigger>
        <div class="levels">
          @for (level of trigger.levels; track $index) {
            <div>
              <p>
                {{ delayOf(level) }}
                @if (level.restricts) {
                  <ui-chip tone="warn" i18n>Restrict</ui-chip>
                }
              </p>
              <p class="small muted">{{ letterOf(level) }}</p>
            </div>
          } @empty {
            <span class="muted" i18n>No notices</span>
          }
        </div>
      </ng-template>
    </ui-data-table>
  `,
  styles: `
    .spread p {
      flex: 1 1 20rem;
    }
    .levels {
      display: flex;
      flex-wrap: wrap;
      gap: 8px 16px;
      padding-block: 4px;
      white-space: nowrap;
    }
    @media (max-width: 839px) {
      .levels {
        flex-wrap: nowrap;
      }
    }
    .levels > div {
      min-width: 9rem;
    }
  `,
})
export default class TriggersPage {
  private readonly api = inject(Api);
  private readonly dialog = inject(MatDialog);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly scopes = scopeChoices();

  protected readonly delayOf = delayOf;
  protected readonly letterOf = letterOf;
  protected readonly choices = query(TriggerChoicesDocument);
  protected readonly exempt = computed(() =>
    this.choices
      .data()
      ?.patronCategories.nodes.flatMap((it) => (it.getsOverdueNotices ? [] : [it.name]))
      .join(', '),
  );
  protected readonly triggers = listState(OverdueTriggersDocument, {
    id: 'overdue-triggers',
    sort: { field: 'LIBRARY', direction: 'ASC' },
  });
  protected readonly columns: Column<Trigger>[] = [
    {
      id: 'scope',
      label: $localize`Applies to`,
      value: (it) => scopeName(this.scopes(), it),
      sortBy: 'LIBRARY',
    },
    { id: 'levels', label: $localize`Levels`, value: (it) => it.levels.map(describe).join('; ') },
  ];
  protected readonly rowActions: RowAction<Trigger>[] = [
    { label: $localize`Edit`, icon: 'edit', run: (trigger) => this.edit(trigger) },
    { label: $localize`Delete`, icon: 'bin', run: (trigger) => this.delete(trigger) },
  ];

  protected async edit(trigger: Trigger | null): Promise<void> {
    const { overdueLetters = [], deliveryStatus = [] } = this.choices.data() ?? {};
    const inUse = trigger?.levels.flatMap(({ transports }) => transports) ?? [];
    const data: TriggerDialogData = {
      trigger,
      scopes: this.scopes(),
      letters: overdueLetters.map(({ code, name }) => ({
        value: code,
        label: `${name} (${code})`,
      })),
      transports: deliveryStatus
        .filter(({ transport, isOffered }) => isOffered || inUse.includes(transport))
        .map(({ transport }) => ({ value: transport, label: TRANSPORTS[transport] })),
    };
    const size = { width: '860px', maxWidth: 'calc(100vw - 24px)' };
    const dialog = this.dialog.open(TriggerDialog, { ...size, data, disableClose: true });
    if (await firstValueFrom(dialog.afterClosed())) this.toasts.done($localize`Saved.`);
  }

  private async delete(trigger: Trigger): Promise<void> {
    const isDeleted = await this.dialogs.confirm({
      title: $localize`Delete the trigger for ${scopeName(this.scopes(), trigger)}?`,
      message: $localize`Its loans fall to the next trigger that fits. Where none does, they get no overdue notices.`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => this.api.mutate(OverdueTriggerDeleteDocument, { id: trigger.id }),
    });
    if (isDeleted) this.toasts.done($localize`Deleted.`);
  }
}
