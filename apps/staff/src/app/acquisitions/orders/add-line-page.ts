import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { Icon, PageHeader, query, Session } from '@carrel/web';
import { ACQUISITIONS_CRUMBS, basketLink } from '../links';
import { TitlePicker } from '../parts/title-picker';
import { ViewedBasketDocument } from './generated/baskets';
import { LineActions } from './line-actions';

@Component({
  imports: [Icon, MatButton, PageHeader, RouterLink, TitlePicker],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Add titles"
      i18n-description
      description="Look in the catalogue first. A title that is not there gets a brief record."
      [crumbs]="crumbs()"
    >
      @if (showsSuggestions) {
        <a matButton routerLink="/acquisitions/suggestions" [queryParams]="{ status: 'ACCEPTED' }"
          ><ui-icon name="chat" /> <ng-container i18n>From a suggestion</ng-container></a
        >
      }
      <button matButton (click)="actions.add(id(), {})">
        <ui-icon name="add" /> <ng-container i18n>New title</ng-container>
      </button>
      <a matButton="filled" [routerLink]="basketLink()" i18n>Back to the basket</a>
    </ui-page-header>
    <staff-title-picker
      i18n-verb
      verb="Order"
      (picked)="actions.add(id(), { recordId: $event.id, title: $event.title })"
    />
  `,
})
export default class AddLinePage {
  readonly id = input.required<string>();

  private readonly session = inject(Session);
  private readonly answer = query(ViewedBasketDocument, () => ({ id: this.id() }));

  protected readonly actions = inject(LineActions);
  protected readonly showsSuggestions =
    this.session.uses('suggestion') && this.session.may('suggestions.suggestions_manage');
  protected readonly basketLink = computed(() => basketLink({ id: this.id() }));
  protected readonly crumbs = computed(() => [
    ...ACQUISITIONS_CRUMBS,
    { label: this.answer.data()?.basket?.name ?? $localize`Basket`, link: this.basketLink() },
  ]);
}
