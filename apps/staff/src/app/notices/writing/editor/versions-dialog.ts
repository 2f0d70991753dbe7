import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import { Api, DayTimePipe, Dialogs, PageState, query, Toasts } from '@carrel/web';
import { TemplateRestoreDocument, TemplateVersionsDocument } from './generated/editor';
import type { TemplateDraft, TemplateText } from './template-draft';
import { TextDifference } from './text-difference';

const SYNTAX_LABELS = { HANDLEBARS: $localize`Handlebars`, KOHA: $localize`Koha syntax` };

/** What differs outside the body, in sentences. */
function otherDifferences(old: TemplateText, now: TemplateText): string[] {
  return [
    ...(old.subject === now.subject ? [] : [$localize`Its subject was “${old.subject}”.`]),
    ...(old.syntax === now.syntax
      ? []
      : [$localize`It was written in ${SYNTAX_LABELS[old.syntax]}.`]),
    ...(old.isHtml === now.isHtml
      ? []
      : [old.isHtml ? $localize`It was HTML.` : $localize`It was plain text.`]),
  ];
}

/** Compares any version with the text in the editor, and restores it. */
@Component({
  imports: [DayTimePipe, MatButton, MatDialogModule, PageState, TextDifference],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 mat-dialog-title i18n>Versions</h2>
    <mat-dialog-content>
      <ui-page-state [of]="answer">
        <div class="columns">
          <div class="versions" role="radiogroup" i18n-aria-label aria-label="Version to compare">
            @for (each of versions(); track each.version) {
              <label [class.tone-info]="each === chosen()">
                <input
                  type="radio"
                  name="version"
                  [checked]="each === chosen()"
                  (change)="picked.set(each.version)"
                />
                <span>
                  <strong i18n>Version {{ each.version }}</strong>
                  <span class="small">{{ each.savedAt | dayTime }} · {{ each.savedBy }}</span>
                  <span class="small">{{ each.note }}</span>
                </span>
              </label>
            }
          </div>
          @if (chosen(); as old) {
            <div class="stack">
              <p>
                @if (old.body === draft.text().body) {
                  <ng-container i18n
                    >Version {{ old.version }} has the same body as the editor.</ng-container
                  >
                } @else {
                  <ng-container i18n
                    >From version {{ old.version }} to the text in the editor: <del>taken out</del>,
                    <ins>put in</ins>.</ng-container
                  >
                }
                {{ otherDifferences(old, draft.text()).join(' ') }}
              </p>
              <staff-text-difference
                i18n-label
                label="Differences"
                [before]="old.body"
                [after]="draft.text().body"
              />
            </div>
          }
        </div>
      </ui-page-state>
    </mat-dialog-content>
    <mat-dialog-actions align="end">
      <button matButton mat-dialog-close i18n>Close</button>
      @if (chosen(); as old) {
        <button
          matButton="filled"
          [disabled]="old === versions()[0]"
          (click)="restore(old.version)"
          i18n
        >
          Restore version {{ old.version }}
        </button>
      }
    </mat-dialog-actions>
  `,
  styles: `
    mat-dialog-content {
      max-height: 75vh;
    }
    .columns {
      --gap: 8px;
      display: grid;
      grid-template-columns: 260px minmax(0, 1fr);
      align-items: start;
      gap: 16px;
    }
    .versions {
      max-height: 54vh;
      overflow-y: auto;
    }
    label {
      display: flex;
      align-items: center;
      gap: 10px;
      padding: 8px 10px;
      border-radius: 8px;
      accent-color: var(--accent);
      cursor: pointer;
    }
    label > span {
      display: grid;
    }
    @media (max-width: 719px) {
      .columns {
        grid-template-columns: minmax(0, 1fr);
      }
      .versions {
        max-height: 20vh;
      }
    }
  `,
})
export class VersionsDialog {
  private readonly api = inject(Api);
  private readonly dialog = inject(MatDialogRef);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  protected readonly draft = inject<TemplateDraft>(MAT_DIALOG_DATA);
  private readonly templateId = this.draft.saved()?.id ?? '';
  protected readonly answer = query(TemplateVersionsDocument, () => ({
    templateId: this.templateId,
  }));
  protected readonly versions = computed(
    () => this.answer.data()?.noticeTemplateVersions.nodes ?? [],
  );
  protected readonly picked = signal<number | null>(null);
  /** At first, the last version that is not what the editor shows. */
  protected readonly chosen = computed(() => {
    const versions = this.versions();
    const latestOther = versions.at(this.draft.isDirty() ? 0 : 1) ?? versions.at(0);
    return versions.find(({ version }) => version === this.picked()) ?? latestOther;
  });
  protected readonly otherDifferences = otherDifferences;

  protected async restore(version: number): Promise<void> {
    if (this.draft.isDirty() && !(await this.mayDiscard())) return;
    const outcome = await this.api.mutate(TemplateRestoreDocument, {
      id: this.templateId,
      version,
    });
    if (!this.toasts.report(outcome, $localize`Version ${version} is restored.`)) return;
    this.draft.discard();
    this.dialog.close();
  }

  private mayDiscard(): Promise<boolean> {
    return this.dialogs.confirm({
      title: $localize`Restore without saving?`,
      message: $localize`The changes in the editor have not been saved, and will be lost.`,
      action: $localize`Restore`,
      isDestructive: true,
    });
  }
}
