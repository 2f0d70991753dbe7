import { inject, Injectable } from '@angular/core';
import { MatDialog } from '@angular/material/dialog';
import { Api, Dialogs, Toasts, type UserError } from '@carrel/web';
import {
  TemplateDeleteDocument,
  TemplateResetDocument,
  TemplateSaveDocument,
} from './generated/editor';
import { partInOtherSyntax } from './syntax-guess';
import type { TemplateDraft } from './template-draft';

/** What a person does with one template. */
@Injectable({ providedIn: 'root' })
export class TemplateActions {
  private readonly api = inject(Api);
  private readonly dialog = inject(MatDialog);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  /** Gives why it was refused. */
  async save(
    noticeId: string,
    draft: TemplateDraft,
    baseVersion = draft.baseVersion(),
  ): Promise<readonly UserError[]> {
    const text = draft.text();
    if (partInOtherSyntax(text) && !(await this.acceptsStrayTags())) return [];
    const input = { ...text, transport: draft.transport, language: draft.language, baseVersion };
    const { template, userErrors } = await this.api.mutate(TemplateSaveDocument, {
      noticeId,
      input,
    });
    if (template) {
      draft.wasSaved(text, template.version);
      this.toasts.done($localize`Saved as version ${template.version}.`);
    }
    // The other person's version is fetched, so that the two can be compared.
    if (userErrors[0]?.code === 'CONFLICT') this.api.refresh();
    return userErrors;
  }

  async showVersions(draft: TemplateDraft): Promise<void> {
    const { VersionsDialog } = await import('./versions-dialog');
    this.dialog.open(VersionsDialog, {
      data: draft,
      width: '1000px',
      maxWidth: 'calc(100vw - 24px)',
    });
  }

  async reset(draft: TemplateDraft, id: string): Promise<void> {
    const isReset = await this.dialogs.confirm({
      title: $localize`Reset to the stock text?`,
      message: $localize`What has been saved stays among the versions. Changes that have not been saved are lost.`,
      action: $localize`Reset`,
      run: () => this.api.mutate(TemplateResetDocument, { id }),
    });
    if (!isReset) return;
    draft.discard();
    this.toasts.done($localize`The stock text is back.`);
  }

  async delete(draft: TemplateDraft, id: string): Promise<void> {
    const isDeleted = await this.dialogs.confirm({
      title: $localize`Delete this template?`,
      message: $localize`It and its versions are deleted for good. The notice's other templates stay.`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => this.api.mutate(TemplateDeleteDocument, { id }),
    });
    if (!isDeleted) return;
    draft.discard();
    this.toasts.done($localize`Deleted.`);
  }

  private acceptsStrayTags(): Promise<boolean> {
    return this.dialogs.confirm({
      title: $localize`Save with tags of the other syntax?`,
      message: $localize`Patrons will see those tags as they are written, and not their own details.`,
      cancel: $localize`Go back`,
      action: $localize`Save anyway`,
    });
  }
}
