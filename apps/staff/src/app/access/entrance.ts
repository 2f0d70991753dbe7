import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Session } from '@carrel/web';

/** The frame of the pages that come before the console. */
@Component({
  selector: 'staff-entrance',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="brand">
      <img src="favicon.svg" alt="" width="40" height="40" />
      {{ site()?.name || 'Carrel' }}
    </div>
    <div class="card" [class]="width()"><ng-content /></div>
    <p class="small muted" i18n>Carrel staff console</p>
  `,
  styles: `
    :host {
      box-sizing: border-box;
      display: flex;
      flex-direction: column;
      align-items: center;
      justify-content: center;
      gap: 24px;
      min-height: 100dvh;
      padding: 24px 16px 10vh;
      background: linear-gradient(var(--mat-sys-primary-container), var(--page) 55%);
    }
    .brand {
      display: flex;
      align-items: center;
      gap: 12px;
      font-size: 1.125rem;
      font-weight: 600;
      line-height: 1.3;
    }
    .card {
      box-sizing: border-box;
      width: min(400px, 100%);
      padding: clamp(20px, 5vw, 32px);
      box-shadow: 0 12px 32px -16px rgb(0 0 0 / 25%);
    }
    .form {
      width: min(600px, 100%);
    }
    .page {
      width: min(980px, 100%);
    }
  `,
})
export class Entrance {
  readonly width = input<'' | 'form' | 'page'>('');
  protected readonly site = inject(Session).site;
}
