import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  signal,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { MatFormFieldModule } from '@angular/material/form-field';
import { MatInput } from '@angular/material/input';
import { Icon, Notice, type UserError } from '@carrel/web';
import { CodeEditor } from './code-editor';
import { FieldPicker } from './field-picker';
import type { EditedNoticeFragment, TemplateSyntax } from './generated/editor';
import { LivePreview } from './live-preview';
import { PreviewPane } from './preview-pane';
import { otherSyntax, partInOtherSyntax, withSyntax } from './syntax-guess';
import { TemplateActions } from './template-actions';
import type { TemplateDraft } from './template-draft';

const MAX_SMS_LENGTH = 1600;

/** One template's text, with its preview beside it. */
@Component({
  selector: 'staff-template-form',
  imports: [
    CodeEditor,
    FieldPicker,
    Icon,
    MatButton,
    MatCheckbox,
    MatFormFieldModule,
    MatInput,
    Notice,
    PreviewPane,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(keydown.control.s)': 'saveByKey($event)', '(keydown.meta.s)': 'saveByKey($event)' },
  templateUrl: './template-form.html',
  styleUrl: './template-form.scss',
})
export class TemplateForm {
  readonly notice = input.required<EditedNoticeFragment>();
  readonly draft = input.required<TemplateDraft>();

  protected readonly actions = inject(TemplateActions);
  protected readonly live = new LivePreview(this.notice, this.draft);
  protected readonly maxSmsLength = MAX_SMS_LENGTH;
  protected readonly isSaving = signal(false);
  protected readonly text = computed(() => this.draft().text());
  /** Why the last save was refused, until the text changes. */
  protected readonly refusals = linkedSignal<unknown, readonly UserError[]>({
    source: this.text,
    computation: () => [],
  });
  protected readonly length = computed(() => [...this.text().body].length);
  protected readonly strayPart = computed(() => partInOtherSyntax(this.text()));
  protected readonly canBeHtml = computed(() =>
    ['EMAIL', 'PRINT'].includes(this.draft().transport),
  );
  protected readonly bodyProblems = computed(() =>
    this.live.problems().filter(({ part }) => part === 'body'),
  );

  protected setSyntax(syntax: string = otherSyntax(this.text().syntax)): void {
    this.draft().change(withSyntax(this.text(), syntax as TemplateSyntax, this.notice().fields));
  }

  protected async save(baseVersion?: number): Promise<void> {
    if (this.isSaving() || !this.draft().isDirty()) return;
    this.isSaving.set(true);
    const refusals = await this.actions.save(this.notice().id, this.draft(), baseVersion);
    this.isSaving.set(false);
    this.refusals.set(refusals);
  }

  protected saveByKey(event: Event): void {
    event.preventDefault();
    void this.save();
  }
}
