import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Api, PageState, query } from '@carrel/web';
import {
  CategoryMessagingDocument,
  CategorySetMessagingDocument,
  MessagingCategoriesDocument,
} from './generated/messaging';
import { MessagingForm, type SaveChoice } from './messaging-form';

@Component({
  selector: 'staff-category-messaging',
  imports: [MessagingForm, PageState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <section class="card stack">
      <div class="row spread">
        <div>
          <h2 i18n>Default notices</h2>
          <p class="muted" i18n>They hold for each patron who has not chosen otherwise.</p>
        </div>
        <select
          #box
          class="compact"
          i18n-aria-label
          aria-label="Whose defaults"
          (change)="chosen.set(box.value)"
        >
          @for (category of categories(); track category.code) {
            <option [value]="category.code" [selected]="category.code === code()">
              {{ category.name }}
            </option>
          }
        </select>
      </div>
      <ui-page-state [of]="defaults">
        <staff-messaging-form
          [preferences]="defaults.data()?.patronCategoryMessagingPreferences ?? []"
          [save]="save()"
        />
      </ui-page-state>
    </section>
  `,
})
export class CategoryMessaging {
  private readonly api = inject(Api);
  private readonly all = query(MessagingCategoriesDocument);

  protected readonly chosen = signal('');
  protected readonly categories = computed(() => this.all.data()?.patronCategories.nodes ?? []);
  protected readonly code = computed(() => {
    const codes = this.categories().map(({ code }) => code);
    return codes.includes(this.chosen()) ? this.chosen() : (codes.at(0) ?? '');
  });
  protected readonly defaults = query(CategoryMessagingDocument, () =>
    this.code() ? { code: this.code() } : undefined,
  );
  protected readonly save = computed((): SaveChoice => {
    const code = this.code();
    return (choice) =>
      this.api.mutate(
        CategorySetMessagingDocument,
        { code, choices: [choice] },
        { refresh: false },
      );
  });
}
