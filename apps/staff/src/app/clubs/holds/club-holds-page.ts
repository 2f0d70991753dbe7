import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Api,
  type Field,
  type FieldValue,
  FormFields,
  PageHeader,
  PageState,
  query,
  Unreadable,
  type Values,
} from '@carrel/web';
import { BatchWizard, type PreviewStart, WizardSelection, WizardStep } from '@carrel/web/batch';
import { recordLink } from '../../catalog/catalog-links';
import { holdWishFields } from '../../circulation/holds/place-hold-fields';
import { libraryChoices } from '../../circulation/libraries';
import { clubLink, CLUBS_CRUMBS } from '../club-links';
import { ClubAndTitleDocument, ClubHoldsPreviewDocument } from './generated/club-holds';

@Component({
  imports: [BatchWizard, FormFields, MatButton, PageHeader, PageState, RouterLink, WizardStep],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let club = answer.data()?.club;
    @let record = answer.data()?.record;
    <ui-page-header i18n-heading heading="Place holds for a club" [crumbs]="crumbs()">
      @if (record) {
        <a matButton="outlined" [routerLink]="recordLink(record)" i18n>Go to the record</a>
      }
    </ui-page-header>
    <ui-page-state [of]="answer" [empty]="!(club && record) && missing">
      <ui-batch-wizard [selection]="selection" [startPreview]="startPreview">
        <ng-template uiWizardStep="holds" i18n-label label="Holds" [blocker]="blocker()">
          <section class="card stack">
            <div>
              <h2 dir="auto">{{ record?.title }}</h2>
              <p class="muted" i18n>
                {club?.memberCount, plural,
                  =1 {A hold for the one member of {{ club?.name }}.}
                  other {
                    A hold for each of the {{ club?.memberCount }} members of {{ club?.name }}, in
                    random order.
                  }
                }
              </p>
            </div>
            <ui-form-fields [form]="form" />
          </section>
        </ng-template>
      </ui-batch-wizard>
    </ui-page-state>
  `,
})
export default class ClubHoldsPage {
  readonly id = input.required<string>();
  readonly recordId = input.required<string>();

  private readonly api = inject(Api);
  private readonly libraries = libraryChoices();

  protected readonly recordLink = recordLink;
  protected readonly missing = $localize`There is no such club, or no such record.`;
  protected readonly answer = query(ClubAndTitleDocument, () => ({
    id: this.id(),
    recordId: this.recordId(),
  }));
  protected readonly crumbs = computed(() => {
    const club = this.answer.data()?.club;
    return club ? [...CLUBS_CRUMBS, { label: club.name, link: clubLink(club) }] : CLUBS_CRUMBS;
  });
  protected readonly selection = new WizardSelection<Values>('club-holds', {});
  private readonly pickup = computed((): Field => ({
    name: 'pickupLibraryCode',
    label: $localize`Pick up at`,
    kind: 'choice',
    choices: this.libraries(),
    noneLabel: $localize`Each member's own library`,
    hint: $localize`Leave it empty for each member's own library.`,
  }));
  protected readonly form = {
    fields: holdWishFields(this.recordId, this.pickup),
    value: (name: string): FieldValue => this.valueOf(name),
    set: (name: string, value: FieldValue): void => this.selection.change({ [name]: value }),
    error: (): string => '',
  };

  protected readonly blocker = computed(() => {
    if (this.answer.data()?.club?.memberCount === 0)
      return $localize`Nobody is enrolled in this club.`;
    return Object.values(this.selection.value()).find((value) => value instanceof Unreadable)
      ?.message;
  });

  protected readonly startPreview = (): Promise<PreviewStart> => {
    const wishes = Object.fromEntries(
      this.form.fields().map(({ name }) => [name, this.valueOf(name)]),
    );
    const input = { ...wishes, recordId: this.recordId() };
    return this.api.mutate(
      ClubHoldsPreviewDocument,
      { clubId: this.id(), input },
      { refresh: false },
    );
  };

  /** Unreadable text comes back from a reload as a plain object. */
  private valueOf(name: string): FieldValue {
    const value = this.selection.value()[name];
    return typeof value === 'string' || value instanceof Unreadable ? value : null;
  }
}
