import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { Api, Chip, DayTimePipe, Dialogs, PageHeader, PageState, query, Toasts } from '@carrel/web';
import { recordLink } from '../../catalog/catalog-links';
import { patronLink } from '../../circulation/links';
import { TOOLS_CRUMBS } from '../community/moderation/decisions';
import {
  ConcernReopenDocument,
  ConcernReplyDocument,
  ViewedConcernDocument,
} from './generated/concerns';

@Component({
  imports: [Chip, DayTimePipe, MatButton, PageHeader, PageState, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let concern = answer.data()?.catalogConcern;
    <ui-page-header [heading]="concern?.subject ?? untitled" [crumbs]="crumbs">
      @if (concern) {
        <button matButton="outlined" (click)="reply(false)" i18n>Reply</button>
        @if (concern.resolvedAt) {
          <button matButton="outlined" (click)="reopen()" i18n>Reopen</button>
        } @else {
          <button matButton="filled" (click)="reply(true)" i18n>Resolve</button>
        }
      }
    </ui-page-header>
    <ui-page-state [of]="answer" [empty]="!concern && noSuchConcern">
      @if (concern) {
        <div class="stack thread">
          <section class="card stack" i18n-aria-label aria-label="The report">
            <div class="row spread">
              <a [routerLink]="recordLink(concern.record)">{{ concern.record.title }}</a>
              @if (concern.resolvedAt) {
                <ui-chip i18n>Resolved {{ concern.resolvedAt | dayTime }}</ui-chip>
              } @else {
                <ui-chip tone="warn" i18n>Open</ui-chip>
              }
            </div>
            <p class="words" dir="auto">{{ concern.message }}</p>
            <p class="row small muted">
              @if (concern.reporter; as reporter) {
                <a [routerLink]="patronLink(reporter)">{{ reporter.name }}</a>
              }
              {{ concern.reportedAt | dayTime }}
            </p>
          </section>
          @for (reply of concern.replies; track reply.id) {
            <article class="card stack">
              <div class="row spread">
                <p class="row small muted">
                  <strong>{{ reply.authorName }}</strong>
                  {{ reply.writtenAt | dayTime }}
                </p>
                @if (reply.isForReporter) {
                  <ui-chip tone="info" i18n>For the reporter</ui-chip>
                } @else {
                  <ui-chip i18n>Staff only</ui-chip>
                }
              </div>
              <p class="words" dir="auto">{{ reply.message || wordless }}</p>
            </article>
          }
        </div>
      }
    </ui-page-state>
  `,
  styles: `
    .thread {
      max-width: 760px;
    }

    .words {
      white-space: pre-line;
      overflow-wrap: anywhere;
    }
  `,
})
export default class ConcernPage {
  readonly id = input.required<string>();

  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  protected readonly crumbs = [
    ...TOOLS_CRUMBS,
    { label: $localize`Catalogue concerns`, link: '/concerns' },
  ];
  protected readonly untitled = $localize`Concern`;
  protected readonly wordless = $localize`Marked it as resolved.`;
  protected readonly noSuchConcern = $localize`There is no such concern.`;
  protected readonly recordLink = recordLink;
  protected readonly patronLink = patronLink;
  protected readonly answer = query(ViewedConcernDocument, () => ({ id: this.id() }));

  protected reply(resolves: boolean): void {
    void this.dialogs.form<{ message: string | null; isForReporter: boolean }>({
      title: resolves ? $localize`Resolve the concern` : $localize`Reply`,
      action: resolves ? $localize`Resolve` : $localize`Reply`,
      initial: { isForReporter: true },
      fields: [
        { name: 'message', label: $localize`Message`, kind: 'note', isRequired: !resolves },
        {
          name: 'isForReporter',
          label: $localize`E-mail the reporter, if they have an address`,
          kind: 'switch',
        },
      ],
      save: (values) =>
        this.api.mutate(ConcernReplyDocument, { id: this.id(), input: { ...values, resolves } }),
    });
  }

  protected async reopen(): Promise<void> {
    this.toasts.report(await this.api.mutate(ConcernReopenDocument, { id: this.id() }));
  }
}
