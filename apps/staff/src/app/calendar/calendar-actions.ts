import { inject, Injectable } from '@angular/core';
import { MatDialog } from '@angular/material/dialog';
import { Router } from '@angular/router';
import { Api, type Choice, Dates, Dialogs, type Outcome, Toasts } from '@carrel/web';
import { firstValueFrom } from 'rxjs';
import { ClosureDialog, type ClosureDialogData, type ClosureDialogResult } from './closure-dialog';
import type { Closure } from './closure-words';
import {
  CalendarCopyPreviewDocument,
  ClosedDayMovePreviewDocument,
  type ClosedDaysInput,
  ClosureDeleteDocument,
  type ClosureInput,
  DueOnClosedDaysDocument,
} from './generated/calendar';

/** What a person does on the calendar, each with its dialog. */
@Injectable({ providedIn: 'root' })
export class CalendarActions {
  private readonly api = inject(Api);
  private readonly dates = inject(Dates);
  private readonly dialog = inject(MatDialog);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);

  async edit(data: ClosureDialogData): Promise<void> {
    const options = { data, width: '640px', maxWidth: 'calc(100vw - 24px)' };
    const result = await firstValueFrom(
      this.dialog
        .open<ClosureDialog, ClosureDialogData, ClosureDialogResult>(ClosureDialog, options)
        .afterClosed(),
    );
    if (result === 'except')
      return this.edit({ library: data.library, day: data.day, isException: true });
    if (result === 'delete') return data.closure && this.delete(data.closure);
    if (!result) return;
    this.toasts.done($localize`Saved.`);
    if (result.saved.kind !== 'OPEN') await this.offerToMove(result.saved);
  }

  async delete({ id, title, kind, libraryCode }: Closure): Promise<void> {
    const effect =
      kind === 'OPEN'
        ? $localize`Its days are closed again, where a closure covers them.`
        : $localize`Its days are open again. No due date changes.`;
    const isDeleted = await this.dialogs.confirm({
      title: $localize`Delete ${title}?`,
      message: libraryCode ? effect : $localize`It applies to all libraries. ${effect}`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => this.api.mutate(ClosureDeleteDocument, { id }),
    });
    if (isDeleted) this.toasts.done($localize`Deleted.`);
  }

  async move(input: ClosedDaysInput): Promise<void> {
    this.toasts.report(
      await this.showing(this.api.mutate(ClosedDayMovePreviewDocument, { input })),
    );
  }

  copy(from: Choice, libraries: Choice[]): Promise<boolean> {
    return this.dialogs.form<{ toLibraryCode: string }>({
      title: $localize`Copy the calendar of ${from.label}`,
      message: $localize`Its own closures and exceptions are added to the other library's. You see a preview first.`,
      fields: [
        {
          name: 'toLibraryCode',
          label: $localize`Copy to`,
          kind: 'choice',
          isRequired: true,
          choices: libraries.filter((it) => it.value !== from.value),
        },
      ],
      action: $localize`Preview`,
      save: ({ toLibraryCode }) =>
        this.showing(
          this.api.mutate(CalendarCopyPreviewDocument, { from: from.value, to: toLibraryCode }),
        ),
    });
  }

  private async offerToMove({ kind, libraryCode, startsOn, endsOn }: ClosureInput): Promise<void> {
    const days =
      kind === 'DATES' && startsOn
        ? { from: startsOn, to: endsOn ?? startsOn }
        : { from: this.dates.today() };
    const input = { libraryCode, ...days };
    const { loans, holds } = (await this.api.fetch(DueOnClosedDaysDocument, { input }))
      .dueOnClosedDays;
    if (loans + holds === 0) return;
    const isWanted = await this.dialogs.confirm({
      title: $localize`Move what is due on closed days?`,
      message: $localize`Loans due: ${loans}. Holds to be picked up: ${holds}. They can move to the next open day, as one batch that can be undone.`,
      cancel: $localize`Leave them`,
      action: $localize`Preview the move`,
    });
    if (isWanted) await this.move(input);
  }

  private async showing(
    started: Promise<Outcome & { batch?: { id: string } | null }>,
  ): Promise<Outcome> {
    const answer = await started;
    if (answer.batch) await this.router.navigate(['/batches', answer.batch.id]);
    return answer;
  }
}
