import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatDialog } from '@angular/material/dialog';
import { MatMenuModule } from '@angular/material/menu';
import { Api, type Field, Icon, newIdempotencyKey, query, Session, Toasts } from '@carrel/web';
import type { HeldRecord } from '../holds/place-hold-dialog';
import { holdWishFields } from '../holds/place-hold-fields';
import { currentLibrary, libraryChoices } from '../libraries';
import { CIRCULATE, MANAGE_RECALLS } from '../permissions';
import { CITATION, FORMATS } from './article-words';
import {
  type ArticleRequestInput,
  ArticleRequestPlaceDocument,
  ArticleRequestSettingsDocument,
  RecallPlaceDocument,
  type RecallPlaceInput,
} from './generated/requests';
import { RequestDialog, type RequestQuestion } from './request-dialog';

/** A recall asks what a hold does: the item, the library, the last day and a note. */
function recallFields(recordId: string): () => Field[] {
  const libraries = libraryChoices();
  return holdWishFields(
    () => recordId,
    () => ({
      name: 'pickupLibraryCode',
      label: $localize`Pick up at`,
      kind: 'choice',
      isRequired: true,
      choices: libraries(),
    }),
  );
}

function articleFields(recordId: string): () => Field[] {
  const [shared, answer] = [recallFields(recordId), query(ArticleRequestSettingsDocument)];
  return computed(() => {
    const { formats = [], requiredFields = [] } = answer.data()?.articleRequestSettings ?? {};
    const format: Field = {
      name: 'format',
      label: $localize`Format`,
      kind: 'choice',
      isRequired: true,
      choices: formats.map((value) => ({ value, label: FORMATS[value] })),
    };
    return [
      ...Object.entries(CITATION).map(([name, label]) => ({
        name,
        label,
        isRequired: requiredFields.includes(name),
        isWide: name === 'articleTitle',
      })),
      ...shared().filter(({ name }) => name === 'itemId' || name === 'pickupLibraryCode'),
      ...(formats.length > 1 ? [format] : []),
      { name: 'wantsContents', label: $localize`With the table of contents`, kind: 'switch' },
      { name: 'patronNote', label: $localize`Patron's note`, isWide: true },
    ];
  });
}

/** The menu on a record's page. */
@Component({
  selector: 'staff-record-requests',
  imports: [Icon, MatButton, MatMenuModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (mayRecall() || mayRequestArticle()) {
      <button matButton [matMenuTriggerFor]="menu">
        <ng-container i18n>Request</ng-container>
        <ui-icon iconPositionEnd name="keyboardArrowDown" />
      </button>
    }
    <mat-menu #menu>
      @if (mayRecall()) {
        <button mat-menu-item (click)="recall()" i18n>Recall from its borrower</button>
      }
      @if (mayRequestArticle()) {
        <button mat-menu-item (click)="requestArticle()" i18n>Request an article</button>
      }
    </mat-menu>
  `,
  styles: ':host { display: contents }',
})
export class RecordRequests {
  readonly record = input.required<HeldRecord>();

  private readonly api = inject(Api);
  private readonly dialog = inject(MatDialog);
  private readonly toasts = inject(Toasts);
  private readonly here = currentLibrary();
  private readonly session = inject(Session);

  protected readonly mayRecall = computed(
    () => this.session.uses('UseRecalls') && this.session.may(MANAGE_RECALLS),
  );
  protected readonly mayRequestArticle = computed(
    () => this.session.uses('ArticleRequests') && this.session.may(CIRCULATE),
  );

  protected recall(): void {
    const { id: recordId, title } = this.record();
    this.ask<RecallPlaceInput>($localize`It is recalled, and its borrower is told.`, {
      title: $localize`Recall “${title}”`,
      action: $localize`Recall`,
      makeFields: () => recallFields(recordId),
      place: (patronId, values) =>
        this.api.mutate(RecallPlaceDocument, { input: { ...values, patronId, recordId } }),
    });
  }

  protected requestArticle(): void {
    const [{ id: recordId, title }, key] = [this.record(), newIdempotencyKey()];
    this.ask<ArticleRequestInput>($localize`The article is requested.`, {
      title: $localize`Request an article from “${title}”`,
      action: $localize`Request`,
      makeFields: () => articleFields(recordId),
      place: (patronId, values) =>
        this.api.mutate(ArticleRequestPlaceDocument, {
          input: { ...values, patronId, recordId },
          key,
        }),
    });
  }

  private ask<V>(done: string, question: Omit<RequestQuestion<V>, 'initial'>): void {
    const dialog = this.dialog.open(RequestDialog, {
      data: { ...question, initial: { pickupLibraryCode: this.here(), format: 'PHOTOCOPY' } },
      width: '640px',
      maxWidth: 'calc(100vw - 24px)',
      autoFocus: 'staff-patron-picker input',
      disableClose: true,
    });
    dialog.afterClosed().subscribe((isPlaced) => isPlaced && this.toasts.done(done));
  }
}
