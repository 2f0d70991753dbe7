import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { CommunitySettings } from './settings';
import { TitleComments } from './title-comments';
import { TitleTags } from './title-tags';

@Component({
  selector: 'opac-title-community',
  imports: [TitleComments, TitleTags],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (settings()?.takesTags) {
      <opac-title-tags [titleId]="of().id" />
    }
    @if (settings()?.takesComments) {
      <opac-title-comments [titleId]="of().id" />
    }
  `,
  host: { class: 'stack' },
  styles: ':host:empty { display: none }',
})
export class TitleCommunity {
  readonly of = input.required<{ id: string; title: string }>();

  protected readonly settings = inject(CommunitySettings).current;
}
