import { ChangeDetectionStrategy, Component, effect, inject, input } from '@angular/core';
import { Title } from '@angular/platform-browser';
import { RouterLink } from '@angular/router';
import { Session } from '../session/session';
import { Icon } from './icon';
import { type Crumb, Trail } from './trail';

/** Every page starts with one. It also titles the document. Its content is the page's actions. */
@Component({
  selector: 'ui-page-header',
  imports: [Icon, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="words">
      @if (crumbs().length > 0) {
        <nav i18n-aria-label aria-label="Breadcrumbs">
          @for (crumb of crumbs(); track crumb.link) {
            <a [routerLink]="crumb.link">{{ crumb.label }}</a>
            <ui-icon name="chevronRight" />
          }
        </nav>
      }
      <h1 tabindex="-1">{{ heading() }}</h1>
      @if (description()) {
        <p class="muted">{{ description() }}</p>
      }
    </div>
    <div class="row"><ng-content /></div>
  `,
  styles: `
    :host {
      display: flex;
      flex-wrap: wrap;
      align-items: flex-end;
      justify-content: space-between;
      gap: 12px 24px;
      margin-bottom: 20px;
    }
    .words {
      flex: 1 1 300px;
      min-width: 0;
      overflow-wrap: anywhere;
    }
    nav {
      --icon-size: 16px;
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 2px;
      font-size: 0.8125rem;
      line-height: 24px;
      color: var(--muted);
    }
    p {
      margin-top: 4px;
    }
  `,
})
export class PageHeader {
  readonly heading = input.required<string>();
  readonly description = input<string>();
  readonly crumbs = input<Crumb[]>([]);
  /** The document's title, if the heading would make a poor one. */
  readonly documentTitle = input<string>();

  constructor() {
    const [title, { site }, trail] = [inject(Title), inject(Session), inject(Trail)];
    effect((onCleanup) => {
      trail.crumbs.set(this.crumbs());
      onCleanup(() => trail.crumbs.set([]));
    });
    effect(() =>
      title.setTitle(`${this.documentTitle() ?? this.heading()} · ${site()?.name || 'Carrel'}`),
    );
  }
}
