import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { PageHeader, PageState, query } from '@carrel/web';
import { RichText } from '@carrel/web/start';
import { StaffPageDocument } from './generated/reading';

@Component({
  imports: [PageHeader, PageState, RichText],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header [heading]="heading()" />
    <ui-page-state [of]="answer" [empty]="!page() && missing">
      @if (page(); as page) {
        <ui-rich-text class="card" [html]="page.html" [attr.lang]="page.language" />
      }
    </ui-page-state>
  `,
})
export default class CustomPage {
  readonly code = input.required<string>();
  readonly language = input<string>();

  protected readonly answer = query(StaffPageDocument, () => ({
    code: this.code(),
    language: this.language(),
  }));
  protected readonly page = computed(() => this.answer.data()?.staffPage);
  protected readonly heading = computed(() => this.page()?.title ?? $localize`Page`);
  protected readonly missing = $localize`There is no such page today for the library at which you are working.`;
}
