import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Api,
  Chip,
  Dialogs,
  Notice,
  PageHeader,
  PageState,
  query,
  Session,
  Toasts,
} from '@carrel/web';
import {
  PluginConfigureDocument,
  PluginsDocument,
  PluginSetEnabledDocument,
  type PluginsQuery,
} from './generated/plugins';
import { formFieldsOf, formValuesOf, inputOf } from './plugin-form';

type Plugin = PluginsQuery['plugins'][0];

@Component({
  imports: [Chip, MatButton, Notice, PageHeader, PageState, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Tool plugins"
      i18n-description
      description="Tools that packages add. Whoever runs the server installs them."
      [crumbs]="crumbs"
    />
    <ui-page-state [of]="answer" [empty]="answer.data()?.plugins?.length === 0 && none">
      <div class="stack">
        @for (plugin of answer.data()?.plugins; track plugin.name) {
          <section class="card stack" [attr.aria-label]="plugin.title">
            <div class="row spread">
              <div>
                <div class="row">
                  <h2>{{ plugin.title }}</h2>
                  @if (plugin.isEnabled) {
                    <ui-chip tone="good" i18n>Enabled</ui-chip>
                  } @else {
                    <ui-chip i18n>Disabled</ui-chip>
                  }
                </div>
                <p>{{ plugin.description }}</p>
                <p class="muted small" i18n>
                  Running it takes the permission {{ plugin.permission }}.
                </p>
              </div>
              <div class="row">
                @if (mayManage) {
                  <button matButton="outlined" (click)="toggle(plugin)">
                    {{ plugin.isEnabled ? disable : enable }}
                  </button>
                }
                @if (plugin.settings.length > 0) {
                  <button matButton="outlined" (click)="configure(plugin)" i18n>Configure</button>
                }
                @if (plugin.isEnabled && plugin.mayRun && !plugin.problem) {
                  <a matButton="filled" [routerLink]="plugin.name" i18n>Run tool</a>
                }
              </div>
            </div>
            @if (plugin.problem) {
              <ui-notice tone="bad" i18n>It can't be loaded. {{ plugin.problem }}</ui-notice>
            }
          </section>
        }
      </div>
    </ui-page-state>
  `,
})
export default class PluginsPage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly none = $localize`No plugin is installed.`;
  protected readonly enable = $localize`Enable`;
  protected readonly disable = $localize`Disable`;
  protected readonly mayManage = inject(Session).may('plugins.manage');
  protected readonly answer = query(PluginsDocument);

  protected async toggle({ name, isEnabled }: Plugin): Promise<void> {
    this.toasts.report(
      await this.api.mutate(PluginSetEnabledDocument, { name, isEnabled: !isEnabled }),
    );
  }

  protected configure({ name, title, settings }: Plugin): Promise<boolean> {
    return this.dialogs.form({
      title,
      fields: formFieldsOf(settings),
      initial: formValuesOf(settings),
      save: (_values, changes) =>
        this.api.mutate(PluginConfigureDocument, { name, values: inputOf(changes) }),
    });
  }
}
