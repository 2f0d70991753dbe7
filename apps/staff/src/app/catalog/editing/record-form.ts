import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  Injector,
  input,
  type OnInit,
  signal,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router, RouterLink } from '@angular/router';
import { Api, Icon, Notice, Toasts, type UserError } from '@carrel/web';
import { UploadPicker } from '../../content/publishing/files/upload-picker';
import type { PickedFile } from '../../content/publishing/files/upload-picker-dialog';
import { recordLink } from '../catalog-links';
import { TAG_CHOICES } from '../marc-names';
import { FieldEditor } from './field-editor';
import {
  type EditedRecordQuery,
  RecordCreateDocument,
  RecordUpdateDocument,
} from './generated/record-edit';
import { BOOK_TEMPLATE, LEADER_BOX, MarcDraft } from './marc-draft';

@Component({
  selector: 'staff-record-form',
  imports: [FieldEditor, Icon, MatButton, Notice, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    '(keydown.control.s)': '$event.preventDefault(); save()',
    '(keydown.meta.s)': '$event.preventDefault(); save()',
    '(input)': 'draft.forgive($any($event.target).id)',
  },
  templateUrl: './record-form.html',
  styleUrls: ['./marc-boxes.scss', './record-form.scss'],
})
export class RecordForm implements OnInit {
  /** Left out for a new record. */
  readonly record = input<EditedRecordQuery['record']>();

  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  private readonly uploads = inject(UploadPicker);
  private readonly injector = inject(Injector);
  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  /** The version that was opened. A later one must not be taken for it when the page reloads its data. */
  private version = '';
  private isSaved = false;

  protected draft!: MarcDraft;
  protected readonly pickedFiles: PickedFile[] = [];
  protected readonly tags = TAG_CHOICES;
  protected readonly leaderBox = LEADER_BOX;
  protected readonly recordLink = recordLink;
  protected readonly isSaving = signal(false);
  protected readonly otherErrors = signal<UserError[]>([]);

  ngOnInit(): void {
    this.draft = new MarcDraft(this.record()?.marc ?? BOOK_TEMPLATE);
    this.version = this.record()?.version ?? '';
    if (!this.record()) this.focus('textarea');
  }

  isChanged(): boolean {
    return !this.isSaved && this.draft.isChanged();
  }

  protected focus(selector: string): void {
    afterNextRender(() => this.host.querySelector<HTMLElement>(selector)?.focus(), {
      injector: this.injector,
    });
  }

  protected async save(): Promise<void> {
    if (this.isSaving()) return;
    this.isSaving.set(true);
    const [id, input] = [this.record()?.id, this.draft.input()];
    const { record, userErrors } = await (id
      ? this.api.mutate(
          RecordUpdateDocument,
          { id, version: this.version, input },
          { refresh: false },
        )
      : this.api.mutate(RecordCreateDocument, { input }, { refresh: false }));
    this.otherErrors.set(this.draft.blame(userErrors));
    if (!record) {
      this.isSaving.set(false);
      return this.focus('[role=alert], [aria-invalid=true]');
    }
    this.isSaved = true;
    const links = input.fields
      .flatMap(({ tag, subfields }) => (tag === '856' && subfields) || [])
      .flatMap(({ code, value }) => (code === 'u' ? value : []));
    for (const file of this.pickedFiles.filter(({ url }) => links.includes(url)))
      await this.uploads.markAttached(file, record.id);
    this.toasts.done($localize`Saved.`);
    await this.router.navigateByUrl(recordLink(record));
  }
}
