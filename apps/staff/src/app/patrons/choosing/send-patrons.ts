import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { Router } from '@angular/router';
import { Icon, type IconName, Session } from '@carrel/web';
import { CardBatchActions } from '../../card-creator/batches/card-batch-actions';
import { ListActions } from '../lists/list-actions';
import { MANAGE_LISTS } from './list-choices';
import { type GivenPatrons, PatronHandover } from './patron-choice';

interface PatronTool {
  label: string;
  icon: IconName;
  link: string;
  /** The step that follows choosing the patrons, if there is one. */
  step?: string;
  permission: string;
}

const MAKE_CARDS = 'tools.label_creator';

/** Every bulk tool that takes a selection of patrons. */
const TOOLS: PatronTool[] = [
  { label: $localize`Print cards…`, icon: 'badge', link: '/cards/print', permission: MAKE_CARDS },
  {
    label: $localize`Modify…`,
    icon: 'editNote',
    link: '/patrons/modify',
    step: 'changes',
    permission: 'tools.edit_patrons',
  },
  {
    label: $localize`Delete…`,
    icon: 'personRemove',
    link: '/patrons/delete',
    permission: 'tools.delete_anonymize_patrons',
  },
];

/** A menu that sends some patrons to a bulk tool, or to a list. */
@Component({
  selector: 'staff-send-patrons',
  imports: [Icon, MatButton, MatMenuModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (tools.length > 0 || offersLists) {
      <button matButton="outlined" type="button" [matMenuTriggerFor]="menu">
        {{ label() }}
        <ui-icon iconPositionEnd name="keyboardArrowDown" />
      </button>
    }
    <mat-menu #menu>
      @if (offersLists) {
        <button mat-menu-item (click)="lists.create(patrons().selection)">
          <ui-icon name="list" />
          <ng-container i18n>Save as a list…</ng-container>
        </button>
        <button mat-menu-item (click)="lists.addToOne(patrons().selection)">
          <ui-icon name="playlistAdd" />
          <ng-container i18n>Add to a list…</ng-container>
        </button>
      }
      @if (offersCards) {
        <button mat-menu-item (click)="cardBatches.addToOne(patrons().selection)">
          <ui-icon name="playlistAdd" />
          <ng-container i18n>Add to a card batch…</ng-container>
        </button>
      }
      @for (tool of tools; track tool.link) {
        <button mat-menu-item (click)="send(tool)">
          <ui-icon [name]="tool.icon" />
          {{ tool.label }}
        </button>
      }
    </mat-menu>
  `,
})
export class SendPatrons {
  readonly label = input.required<string>();
  readonly patrons = input.required<GivenPatrons>();

  private readonly session = inject(Session);
  private readonly handover = inject(PatronHandover);
  private readonly router = inject(Router);

  protected readonly lists = inject(ListActions);
  protected readonly offersLists = this.session.may(MANAGE_LISTS);
  protected readonly cardBatches = inject(CardBatchActions);
  protected readonly offersCards = this.session.may(MAKE_CARDS);
  protected readonly tools = TOOLS.filter(({ permission }) => this.session.may(permission));

  protected send({ link, step }: PatronTool): Promise<boolean> {
    this.handover.give(this.patrons());
    return this.router.navigate([link], { queryParams: { step } });
  }
}

export function patronsWithIds(
  rows: { id: string }[],
  label = $localize`The ${rows.length} selected`,
): GivenPatrons {
  return { label, selection: { codes: rows.map(({ id }) => id), codeKind: 'PATRON_ID' } };
}

export function patronsOfBatch(batchId: string): GivenPatrons {
  return { label: $localize`The patrons of batch ${batchId}`, selection: { batchId } };
}
