import { ChangeDetectionStrategy, Component, computed, effect, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { Router, RouterLink } from '@angular/router';
import { Api, Dialogs, Icon, Session, Theme, Toasts } from '@carrel/web';
import { newPasswordFields, PASSWORDS_DIFFER } from '../access/new-password';
import { SignOut } from '../access/sign-out';
import { ViewerChangePasswordDocument } from './generated/shell';

@Component({
  selector: 'staff-user-menu',
  imports: [Icon, MatButton, MatMenuModule, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button matButton [matMenuTriggerFor]="menu">
      <span class="visually-hidden" i18n>Account:</span>
      <span class="name">{{ name() }}</span>
      <ui-icon name="keyboardArrowDown" />
    </button>
    <mat-menu #menu xPosition="before">
      <button mat-menu-item (click)="changePassword()">
        <ui-icon name="key" />
        <ng-container i18n>Change password</ng-container>
      </button>
      @if (twoFactor() !== 'NOT_OFFERED') {
        <a mat-menu-item routerLink="/two-factor">
          <ui-icon name="badge" />
          <ng-container i18n>Two-factor sign-in</ng-container>
        </a>
      }
      <hr />
      @for (option of themes; track option.name) {
        @let isChosen = option.name === theme();
        <button
          mat-menu-item
          role="menuitemradio"
          [attr.aria-checked]="isChosen"
          (click)="theme.set(option.name)"
        >
          <ui-icon [name]="option.icon" />
          {{ option.label }}
          <ui-icon name="check" [style.visibility]="isChosen ? null : 'hidden'" />
        </button>
      }
      <hr />
      <button mat-menu-item (click)="signOut.run()">
        <ui-icon name="logout" />
        <ng-container i18n>Sign out</ng-container>
      </button>
    </mat-menu>
  `,
  styles: `
    :host {
      --mat-button-text-label-text-color: var(--mat-sys-on-surface);
    }
    .name {
      max-width: min(200px, 35vw);
      overflow: hidden;
      text-overflow: ellipsis;
    }
  `,
})
export class UserMenu {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly session = inject(Session);

  protected readonly signOut = inject(SignOut);
  protected readonly name = computed(() => this.session.viewer()?.name);
  protected readonly twoFactor = computed(() => this.session.viewer()?.twoFactor);
  protected readonly theme = inject(Theme).name;
  protected readonly themes = [
    { name: 'system', icon: 'contrast', label: $localize`System theme` },
    { name: 'light', icon: 'lightMode', label: $localize`Light theme` },
    { name: 'dark', icon: 'darkMode', label: $localize`Dark theme` },
  ] as const;

  constructor() {
    const router = inject(Router);
    // When enforcement begins, the page that is open has lost its permissions.
    effect(() => {
      if (this.twoFactor() === 'REQUIRED')
        void router.navigate(['/two-factor'], { queryParams: { next: router.url } });
    });
  }

  protected async changePassword(): Promise<void> {
    type Passwords = Record<'currentPassword' | 'newPassword' | 'repeated', string>;
    const isChanged = await this.dialogs.form<Passwords>({
      title: $localize`Change password`,
      message: $localize`This signs you out everywhere else.`,
      fields: [
        {
          name: 'currentPassword',
          label: $localize`Present password`,
          kind: 'password',
          isRequired: true,
          autocomplete: 'current-password',
        },
        ...newPasswordFields('newPassword'),
      ],
      save: async ({ repeated, ...passwords }) =>
        repeated === passwords.newPassword
          ? this.api.mutate(ViewerChangePasswordDocument, passwords)
          : PASSWORDS_DIFFER,
    });
    if (isChanged) this.toasts.done($localize`Your password is changed.`);
  }
}
