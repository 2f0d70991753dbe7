import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  untracked,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router, RouterLink } from '@angular/router';
import {
  Api,
  FormErrors,
  FormFields,
  FormModel,
  Icon,
  PageHeader,
  PageState,
  query,
  Session,
} from '@carrel/web';
import { OneReportDocument, ReportRunDocument } from './generated/reports';
import { answersOf, promptFields, valuesOf } from './prompt-fields';
import { CREATE_REPORTS, REPORT_CRUMBS } from './report-links';
import { OneReportResultDocument } from './result/generated/result';
import { ResultView } from './result/result-view';

@Component({
  imports: [FormErrors, FormFields, Icon, MatButton, PageHeader, PageState, ResultView, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let report = answer.data()?.report;
    <ui-page-header
      [heading]="report?.name ?? heading"
      [description]="report?.notes ?? undefined"
      [crumbs]="crumbs"
    >
      @if (report && maySchedule) {
        <a matButton="outlined" routerLink="/scheduler/new" [queryParams]="{ report: report.id }"
          ><ui-icon name="schedule" /><ng-container i18n>Schedule</ng-container></a
        >
      }
      @if (report && mayEdit) {
        <a matButton="outlined" routerLink="edit"
          ><ui-icon name="edit" /><ng-container i18n>Edit</ng-container></a
        >
      }
    </ui-page-header>
    <ui-page-state [of]="answer" [empty]="!report && missing">
      <div class="stack">
        <form class="card stack" novalidate (submit)="$event.preventDefault(); run()">
          <ui-form-errors [form]="form" />
          @if (prompts().length > 0) {
            <ui-form-fields [form]="form" />
          }
          <div class="row">
            <button matButton="filled" disabledInteractive [disabled]="form.isSaving()" i18n>
              Run
            </button>
            <span class="muted" role="status" [attr.aria-busy]="form.isSaving()">
              @if (form.isSaving()) {
                <ng-container i18n>Running…</ng-container>
              }
            </span>
          </div>
          <details>
            <summary i18n>SQL</summary>
            <pre>{{ report?.sql }}</pre>
          </details>
        </form>
        @if (result()) {
          <ui-page-state [of]="ran" [empty]="!ran.data()?.reportResult && expired">
            @if (ran.data()?.reportResult; as shown) {
              <staff-result-view [of]="shown" />
            }
          </ui-page-state>
        }
      </div>
    </ui-page-state>
  `,
  styles: `
    form {
      --gap: 12px;
    }
    summary {
      line-height: 24px;
      cursor: pointer;
    }
    pre {
      margin: 8px 0 0;
      white-space: pre-wrap;
      overflow-wrap: anywhere;
    }
  `,
})
export default class ReportPage {
  readonly id = input.required<string>();
  /** The result on show. It is in the address, so that a link or a reload finds it again. */
  readonly result = input<string>();

  private readonly api = inject(Api);
  private readonly router = inject(Router);

  protected readonly heading = $localize`Report`;
  protected readonly missing = $localize`There is no such report.`;
  protected readonly expired = $localize`This result is no longer kept. Run the report again.`;
  protected readonly crumbs = REPORT_CRUMBS;
  protected readonly mayEdit = inject(Session).may(CREATE_REPORTS);
  protected readonly maySchedule = inject(Session).may('tools.schedule_tasks');
  protected readonly answer = query(OneReportDocument, () => ({ id: this.id() }));
  protected readonly ran = query(OneReportResultDocument, () => {
    const id = this.result();
    return id ? { id } : undefined;
  });
  protected readonly prompts = computed(() => this.answer.data()?.report?.prompts ?? []);
  protected readonly form = new FormModel(computed(() => promptFields(this.prompts())));

  constructor() {
    effect(() => {
      const values = valuesOf(this.prompts(), this.ran.data()?.reportResult?.answers);
      untracked(() => this.form.rebase(values));
    });
  }

  protected run(): void {
    void this.form.submit(async (values) => {
      const variables = { id: this.id(), answers: answersOf(this.prompts(), values) };
      const outcome = await this.api.mutate(ReportRunDocument, variables, { refresh: false });
      if (outcome.result)
        await this.router.navigate([], { queryParams: { result: outcome.result.id } });
      return outcome;
    });
  }
}
