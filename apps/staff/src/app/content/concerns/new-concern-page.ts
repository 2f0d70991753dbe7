import { ChangeDetectionStrategy, Component, computed, effect, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router, RouterLink } from '@angular/router';
import {
  Api,
  type Field,
  FormErrors,
  FormFields,
  FormModel,
  PageHeader,
  PageState,
  query,
  Toasts,
} from '@carrel/web';
import { RichText } from '@carrel/web/start';
import { CATALOG_CRUMBS, recordLink } from '../../catalog/catalog-links';
import { ConcernCreateDocument, ConcernFormDocument } from './generated/concerns';

const FIELDS: Field[] = [
  { name: 'subject', label: $localize`Subject`, isRequired: true, isWide: true },
  { name: 'message', label: $localize`What is wrong?`, kind: 'note', isRequired: true },
];

@Component({
  imports: [FormErrors, FormFields, MatButton, PageHeader, PageState, RichText, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let data = answer.data();
    <ui-page-header
      i18n-heading
      heading="Report a concern"
      [description]="data?.record?.title"
      [crumbs]="crumbs"
    />
    <ui-page-state [of]="answer" [empty]="!data?.record && noSuchRecord">
      <form class="card stack" novalidate (submit)="$event.preventDefault(); submit()">
        <div>
          <ui-form-errors [form]="form" />
          <ui-form-fields [form]="form" />
        </div>
        @if (data?.catalogConcernForm?.help; as help) {
          <ui-rich-text data-location="CatalogConcernHelp" [html]="help" />
        }
        <div class="row">
          <button matButton="filled" disabledInteractive [disabled]="form.isSaving()" i18n>
            Send
          </button>
          <a matButton [routerLink]="back()" i18n>Cancel</a>
        </div>
      </form>
    </ui-page-state>
  `,
  styles: `
    form {
      max-width: 720px;
    }

    form ::ng-deep textarea {
      min-height: 12lh;
    }
  `,
})
export default class NewConcernPage {
  readonly recordId = input.required<string>();

  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  protected readonly crumbs = CATALOG_CRUMBS;
  protected readonly noSuchRecord = $localize`There is no such record.`;
  protected readonly back = computed(() => recordLink({ id: this.recordId() }));
  protected readonly answer = query(ConcernFormDocument, () => ({ recordId: this.recordId() }));
  protected readonly form = new FormModel<Record<'subject' | 'message', string>>(() => FIELDS);

  constructor() {
    effect(() =>
      this.form.rebase({ message: this.answer.data()?.catalogConcernForm.template || null }),
    );
  }

  protected async submit(): Promise<void> {
    const recordId = this.recordId();
    if (
      !(await this.form.submit((input) =>
        this.api.mutate(ConcernCreateDocument, { recordId, input }),
      ))
    )
      return;
    this.toasts.done($localize`The concern is reported.`);
    await this.router.navigateByUrl(this.back());
  }
}
