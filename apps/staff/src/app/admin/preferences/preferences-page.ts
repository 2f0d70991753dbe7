import {
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
  linkedSignal,
  viewChildren,
} from '@angular/core';
import { type HoldsChanges, Icon, PageHeader, PageState, query } from '@carrel/web';
import { AccountWarnings } from './account-warnings';
import { ADMIN_CRUMBS } from '../settings-page';
import { PreferencesDocument } from './generated/preferences';
import { PreferenceRow } from './preference-row';

@Component({
  imports: [AccountWarnings, Icon, PageHeader, PageState, PreferenceRow],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(window:beforeunload)': '!hasUnsavedChanges()' },
  template: `
    <ui-page-header
      i18n-heading
      heading="Preferences"
      i18n-description
      description="They apply to every branch, as soon as they are saved."
      [crumbs]="crumbs"
    >
      <select
        #groupBox
        class="compact"
        i18n-aria-label
        aria-label="Group"
        [class.chosen]="chosenGroup()"
        (change)="chosenGroup.set(groupBox.value)"
      >
        <option value="" [selected]="!chosenGroup()" i18n>Group: any</option>
        @for (group of groups(); track group.name) {
          <option [selected]="group.name === chosenGroup()">{{ group.name }}</option>
        }
      </select>
      <div class="search-box">
        <ui-icon name="search" />
        <input
          #box
          type="search"
          i18n-aria-label
          aria-label="Search preferences"
          i18n-placeholder
          placeholder="Search preferences"
          [value]="search()"
          (input)="search.set(box.value)"
        />
      </div>
    </ui-page-header>
    <staff-account-warnings />
    <ui-page-state [of]="answer" [empty]="matching().size === 0 && noMatch">
      <div class="stack">
        <!-- Hidden rather than removed, so that a search loses nothing that was typed. -->
        @for (group of groups(); track group.name) {
          <section class="card" [hidden]="!group.hasMatch">
            <h2>{{ group.name }}</h2>
            <div class="rows">
              @for (preference of group.preferences; track preference.name) {
                <staff-preference-row
                  [preference]="preference"
                  [hidden]="!matching().has(preference)"
                />
              }
            </div>
          </section>
        }
      </div>
    </ui-page-state>
  `,
})
export default class PreferencesPage implements HoldsChanges {
  /** What to search for at first. */
  readonly q = input<string>();

  private readonly rows = viewChildren(PreferenceRow);

  protected readonly crumbs = ADMIN_CRUMBS;
  protected readonly noMatch = $localize`No preference matches.`;
  protected readonly answer = query(PreferencesDocument);
  protected readonly search = linkedSignal(() => this.q() ?? '');
  protected readonly chosenGroup = linkedSignal({ source: this.q, computation: () => '' });

  protected readonly matching = computed(() => {
    const words = this.search().toLowerCase().split(/\s+/);
    return new Set(
      this.answer
        .data()
        ?.preferences.filter(({ group }) => [group, ''].includes(this.chosenGroup()))
        .filter(({ name, group, description }) =>
          words.every((word) => `${name} ${group} ${description}`.toLowerCase().includes(word)),
        ),
    );
  });

  protected readonly groups = computed(() => {
    const all = this.answer.data()?.preferences ?? [];
    return [...new Set(all.map(({ group }) => group))].map((name) => {
      const preferences = all.filter(({ group }) => group === name);
      return { name, preferences, hasMatch: preferences.some((it) => this.matching().has(it)) };
    });
  });

  hasUnsavedChanges(): boolean {
    return this.rows().some(({ form }) => form.isDirty());
  }
}
