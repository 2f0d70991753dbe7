import { inject, Injectable } from '@angular/core';
import { Api, Dialogs, type FormDialogOptions, type RowAction, Toasts } from '@carrel/web';
import { SlipPrinter } from '../../notices/writing/slips/slip-printer';
import type { ArticleRow } from './article-words';
import { ArticleRequestUpdateDocument, type ArticleRequestUpdateInput } from './generated/requests';

type Question = Omit<FormDialogOptions<ArticleRequestUpdateInput>, 'save'>;

@Injectable({ providedIn: 'root' })
export class ArticleActions {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly slips = inject(SlipPrinter);
  private readonly toasts = inject(Toasts);

  readonly all: RowAction<ArticleRow>[] = [
    {
      label: $localize`Set as pending`,
      icon: 'schedule',
      when: ({ state }) => state === 'REQUESTED',
      run: (it) => this.moveOn(it, 'PENDING'),
    },
    {
      label: $localize`Start processing`,
      icon: 'contentCopy',
      when: ({ state }) => state === 'REQUESTED' || state === 'PENDING',
      run: (it) => this.moveOn(it, 'PROCESSING'),
    },
    {
      label: $localize`Complete`,
      icon: 'checkCircle',
      when: (it) => !it.endedAt,
      run: (it) => this.complete(it),
    },
    {
      label: $localize`Print slip`,
      icon: 'print',
      when: (it) => Boolean(it.patron),
      run: (it) => this.slips.articleRequestSlip(it.id),
    },
    {
      label: $localize`Edit note`,
      icon: 'editNote',
      when: (it) => !it.endedAt,
      run: (it) => this.editNote(it),
    },
    {
      label: $localize`Cancel request`,
      icon: 'close',
      when: (it) => !it.endedAt,
      run: (it) => this.cancel(it),
    },
  ];

  private async moveOn({ id }: ArticleRow, state: ArticleRow['state']): Promise<void> {
    const outcome = await this.api.mutate(ArticleRequestUpdateDocument, { id, input: { state } });
    this.toasts.report(outcome, $localize`Done. The patron is told.`);
  }

  private complete(request: ArticleRow): Promise<void> {
    const isScan = request.format === 'SCAN';
    const links = {
      name: 'links',
      label: $localize`Link to the scan`,
      hint: $localize`Put a space between several.`,
      isRequired: true,
    };
    return this.ask(request, 'COMPLETED', {
      title: $localize`Complete this request?`,
      message: isScan
        ? $localize`The patron is sent the link, and finds it in their account.`
        : $localize`The patron is told to collect it at ${request.pickupLibrary.name}.`,
      fields: isScan ? [links] : [],
      action: $localize`Complete`,
    });
  }

  private cancel(request: ArticleRow): Promise<void> {
    return this.ask(request, 'CANCELLED', {
      title: $localize`Cancel this request?`,
      fields: [
        { name: 'cancellationReason', label: $localize`Reason, for the patron`, kind: 'note' },
      ],
      cancel: $localize`Keep`,
      action: $localize`Cancel request`,
      isDestructive: true,
    });
  }

  private editNote(request: ArticleRow): Promise<void> {
    return this.ask(request, undefined, {
      title: $localize`Note on this request`,
      fields: [{ name: 'staffNote', label: $localize`Note for staff`, kind: 'note' }],
    });
  }

  private async ask(
    request: ArticleRow,
    state: ArticleRow['state'] | undefined,
    question: Question,
  ): Promise<void> {
    const isSaved = await this.dialogs.form<ArticleRequestUpdateInput>({
      ...question,
      initial: request,
      save: (values) =>
        this.api.mutate(ArticleRequestUpdateDocument, {
          id: request.id,
          input: { ...values, state },
        }),
    });
    if (isSaved) this.toasts.done(state ? $localize`Done. The patron is told.` : $localize`Saved.`);
  }
}
