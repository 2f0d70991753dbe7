import { ChangeDetectionStrategy, Component, computed, input, viewChild } from '@angular/core';
import { type HoldsChanges, PageHeader, PageState, query } from '@carrel/web';
import { PATRON_CRUMBS } from '../patron-record';
import { PatronFormDocument } from './generated/patron-edit';
import { PatronForm } from './patron-form';

@Component({
  imports: [PageHeader, PageState, PatronForm],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(window:beforeunload)': '!hasUnsavedChanges()' },
  template: `
    <ui-page-header [heading]="heading()" [crumbs]="crumbs()" />
    <ui-page-state [of]="answer" [empty]="answer.data()?.patron === null && noSuchPatron">
      @if (answer.data(); as source) {
        <staff-patron-form [source]="source" />
      }
    </ui-page-state>
  `,
})
export default class PatronEditPage implements HoldsChanges {
  /** Undefined for a new patron. */
  readonly id = input<string>();

  private readonly form = viewChild(PatronForm);

  protected readonly noSuchPatron = $localize`There is no such patron.`;
  protected readonly answer = query(PatronFormDocument, () => ({
    id: this.id() ?? '',
    isNew: !this.id(),
  }));
  protected readonly heading = computed(() =>
    this.id() ? $localize`Edit patron` : $localize`New patron`,
  );
  protected readonly crumbs = computed(() => {
    const patron = this.answer.data()?.patron;
    return [
      ...PATRON_CRUMBS,
      ...(patron ? [{ label: patron.name, link: `/patrons/${patron.id}` }] : []),
    ];
  });

  hasUnsavedChanges(): boolean {
    return this.form()?.hasUnsavedChanges() ?? false;
  }
}
