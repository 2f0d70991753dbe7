import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Session } from '@carrel/web/start';
import { CommunitySettings } from './settings';
import { TitleComments } from './title-comments';
import { TitleTags } from './title-tags';

@Component({
  selector: 'opac-title-community',
  imports: [RouterLink, TitleComments, TitleTags],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (session.uses('OpacCatalogConcerns')) {
      <p class="muted" i18n>
        Is something wrong in this record?
        <a [routerLink]="['/account/concern', of().id]">Report a concern</a>
      </p>
    }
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

  protected readonly session = inject(Session);
  protected readonly settings = inject(CommunitySettings).current;
}
