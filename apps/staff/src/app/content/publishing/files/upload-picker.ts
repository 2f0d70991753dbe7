import { inject, Injectable } from '@angular/core';
import { MatDialog } from '@angular/material/dialog';
import { Api, type Field, Session } from '@carrel/web';
import { firstValueFrom } from 'rxjs';
import { FileAttachDocument } from './generated/files';
import { type PickedFile, UploadPickerDialog } from './upload-picker-dialog';

/** Lets a cataloguer choose an uploaded file, or upload one, for a link in a record or an item. */
@Injectable({ providedIn: 'root' })
export class UploadPicker {
  private readonly api = inject(Api);
  private readonly dialog = inject(MatDialog);
  private readonly session = inject(Session);

  isOffered(): boolean {
    return this.session.may('tools.upload_general_files');
  }

  pick(): Promise<PickedFile | undefined> {
    const dialog = this.dialog.open(UploadPickerDialog, {
      width: '640px',
      maxWidth: 'calc(100vw - 24px)',
      autoFocus: 'input',
    });
    return firstValueFrom(dialog.afterClosed());
  }

  forField(): Field['picker'] {
    if (!this.isOffered()) return undefined;
    const pick = async (): Promise<string | undefined> => (await this.pick())?.url;
    return { label: $localize`Choose or upload a file`, icon: 'uploadFile', pick };
  }

  /** Notes that a saved record links to the file, which keeps the file from being deleted. */
  async markAttached({ id }: PickedFile, recordId: string): Promise<void> {
    const variables = { id, recordId, origin: location.origin };
    await this.api.mutate(FileAttachDocument, variables, { refresh: false });
  }
}
