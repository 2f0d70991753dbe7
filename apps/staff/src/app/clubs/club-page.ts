import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router } from '@angular/router';
import { Chip, Dates, Icon, PageHeader, PageState, query } from '@carrel/web';
import { ClubActions } from './club-actions';
import { CLUBS_CRUMBS } from './club-links';
import { enrolmentStatus } from './enrolment-period';
import { EnrolmentTable } from './enrolment-table';
import { ViewedClubDocument, type ViewedClubQuery } from './generated/clubs';
import { SearchToHold } from './holds/search-to-hold';

type Club = NonNullable<ViewedClubQuery['club']>;

@Component({
  imports: [Chip, EnrolmentTable, Icon, MatButton, PageHeader, PageState],
  providers: [ClubActions],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let club = answer.data()?.club;
    <ui-page-header
      [heading]="heading()"
      [description]="club?.description ?? undefined"
      [crumbs]="crumbs"
    >
      @if (club) {
        <button matButton (click)="delete(club)">
          <ui-icon name="bin" /> <ng-container i18n>Delete</ng-container>
        </button>
        <button matButton (click)="actions.edit(club)">
          <ui-icon name="edit" /> <ng-container i18n>Edit</ng-container>
        </button>
        @if (toHold.isAllowed() && club.memberCount > 0) {
          <button matButton="filled" (click)="toHold.start(club)">
            <ui-icon name="bookmark" /> <ng-container i18n>Search to hold</ng-container>
          </button>
        }
      }
    </ui-page-header>
    <ui-page-state [of]="answer" [empty]="!club && missing">
      @if (club) {
        <div class="stack">
          <section class="card stack" i18n-aria-label aria-label="Summary">
            <dl>
              @for (fact of factsOf(club); track $index) {
                <div>
                  <dt>{{ fact.label }}</dt>
                  <dd dir="auto">{{ fact.value }}</dd>
                </div>
              }
            </dl>
            <div class="row">
              @let status = statusOf(club, dates.today());
              <ui-chip [tone]="status.tone">{{ status.label }}</ui-chip>
              @if (club.template.allowsPublicEnrolment) {
                <ui-chip tone="info" i18n>Public enrolment</ui-chip>
              }
              @if (club.template.requiresEmail) {
                <ui-chip i18n>E-mail required</ui-chip>
              }
            </div>
          </section>
          <h2 i18n>Enrolments</h2>
          <staff-enrolment-table [clubId]="club.id" [questions]="club.template.enrolmentFields" />
        </div>
      }
    </ui-page-state>
  `,
  styles: `
    dl {
      display: flex;
      flex-wrap: wrap;
      gap: 12px clamp(24px, 4vw, 56px);
    }
    dt {
      color: var(--muted);
      font-size: 0.78125rem;
    }
    dd {
      font-weight: 550;
      overflow-wrap: anywhere;
    }
  `,
})
export default class ClubPage {
  readonly id = input.required<string>();

  private readonly router = inject(Router);

  protected readonly actions = inject(ClubActions);
  protected readonly toHold = inject(SearchToHold);
  protected readonly dates = inject(Dates);
  protected readonly crumbs = CLUBS_CRUMBS;
  protected readonly statusOf = enrolmentStatus;
  protected readonly missing = $localize`There is no such club.`;
  protected readonly answer = query(ViewedClubDocument, () => ({ id: this.id() }));
  protected readonly heading = computed(() => this.answer.data()?.club?.name ?? $localize`Club`);

  protected factsOf({
    template,
    library,
    startsOn,
    endsOn,
    answers,
  }: Club): { label: string; value: string }[] {
    return [
      { label: $localize`Template`, value: template.name },
      { label: $localize`Library`, value: library?.name ?? $localize`Any` },
      ...(startsOn
        ? [{ label: $localize`Enrolment starts`, value: this.dates.day(startsOn) }]
        : []),
      ...(endsOn ? [{ label: $localize`Enrolment ends`, value: this.dates.day(endsOn) }] : []),
      ...answers.map(({ field, label }) => ({ label: field.name, value: label })),
    ];
  }

  protected async delete(club: Club): Promise<void> {
    if (await this.actions.delete(club)) await this.router.navigateByUrl('/clubs');
  }
}
