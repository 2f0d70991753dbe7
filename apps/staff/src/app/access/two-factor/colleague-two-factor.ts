import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Api, Dialogs, query, Session, Toasts } from '@carrel/web';
import { ColleagueTwoFactorDocument, TwoFactorResetDocument } from './generated/two-factor';

/** On the page of someone who has set it up: the way back for one who has lost their phone. */
@Component({
  selector: 'staff-colleague-two-factor',
  imports: [MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (answer.data()?.patron?.hasTwoFactor) {
      <section class="card">
        <div class="row spread">
          <h2 i18n>Two-factor sign-in</h2>
          @if (mayReset()) {
            <button matButton (click)="reset()" i18n>Reset</button>
          }
        </div>
        <p class="muted" i18n>They have set up an authenticator app.</p>
      </section>
    }
  `,
  styles: ':host { display: contents }',
})
export class ColleagueTwoFactor {
  readonly patron = input.required<{ id: string; name: string }>();

  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly session = inject(Session);
  protected readonly answer = query(ColleagueTwoFactorDocument, () => ({ id: this.patron().id }));
  protected readonly mayReset = computed(
    () => this.session.may('permissions') && this.session.viewer()?.id !== this.patron().id,
  );

  protected async reset(): Promise<void> {
    const { id, name } = this.patron();
    const isReset = await this.dialogs.confirm({
      title: $localize`Reset two-factor sign-in?`,
      message: $localize`${name} is signed out, and can then sign in with their password and set it up again. Make sure that it is they who ask.`,
      action: $localize`Reset`,
      isDestructive: true,
      run: () => this.api.mutate(TwoFactorResetDocument, { id }),
    });
    if (isReset) this.toasts.done($localize`Two-factor sign-in is reset.`);
  }
}
