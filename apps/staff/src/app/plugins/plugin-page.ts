import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  signal,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import {
  Api,
  FormErrors,
  FormFields,
  FormModel,
  Notice,
  PageHeader,
  PageState,
  query,
} from '@carrel/web';
import { ResultView } from '../reports/sql/result/result-view';
import { PluginRunDocument, type PluginRunMutation, PluginsDocument } from './generated/plugins';
import { formFieldsOf, formValuesOf, inputOf } from './plugin-form';

@Component({
  imports: [FormErrors, FormFields, MatButton, Notice, PageHeader, PageState, ResultView],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      [heading]="plugin()?.title ?? name()"
      [description]="plugin()?.description"
      [crumbs]="crumbs"
    />
    <ui-page-state [of]="answer" [empty]="!plugin() && missing">
      <div class="stack">
        <form class="card stack" novalidate (submit)="$event.preventDefault(); run()">
          <ui-form-errors [form]="form" />
          <ui-form-fields [form]="form" />
          <div class="row">
            <button matButton="filled" disabledInteractive [disabled]="form.isSaving()" i18n>
              Run
            </button>
          </div>
        </form>
        <div role="status" [attr.aria-busy]="form.isSaving()">
          @if (form.isSaving()) {
            <p class="muted" i18n>Running…</p>
          } @else if (outcome(); as outcome) {
            <ui-notice tone="good">{{ outcome.message ?? done }}</ui-notice>
          }
        </div>
        @if (outcome()?.result; as result) {
          <staff-result-view [of]="result" />
        }
      </div>
    </ui-page-state>
  `,
})
export default class PluginPage {
  readonly name = input.required<string>();

  private readonly api = inject(Api);

  protected readonly crumbs = [
    { label: $localize`Tools`, link: '/tools' },
    { label: $localize`Tool plugins`, link: '/plugins' },
  ];
  protected readonly missing = $localize`There is no such plugin.`;
  protected readonly done = $localize`Done.`;
  protected readonly answer = query(PluginsDocument);
  protected readonly plugin = computed(() =>
    this.answer.data()?.plugins.find(({ name }) => name === this.name()),
  );
  protected readonly form = new FormModel(
    computed(() => formFieldsOf(this.plugin()?.inputs ?? [])),
  );
  protected readonly outcome = signal<PluginRunMutation['pluginRun']['outcome']>(null);

  constructor() {
    effect(() => this.form.rebase(formValuesOf(this.plugin()?.inputs ?? [])));
  }

  protected run(): void {
    void this.form.submit(async (values) => {
      const answer = await this.api.mutate(PluginRunDocument, {
        name: this.name(),
        values: inputOf(values),
      });
      this.outcome.set(answer.outcome ?? null);
      return answer;
    });
  }
}
