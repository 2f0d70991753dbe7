import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router } from '@angular/router';
import {
  Api,
  Cell,
  Chip,
  type Column,
  DataTable,
  Dialogs,
  type Field,
  Icon,
  listState,
  PageHeader,
  query,
  type RowAction,
  type RowOf,
} from '@carrel/web';
import { ADMIN_CRUMBS } from '../admin/settings-page';
import {
  ApiTokenChoicesDocument,
  ApiTokenCreateDocument,
  type ApiTokenInput,
  ApiTokenListDocument,
  type ApiTokenListQuery,
  ApiTokenRevokeDocument,
} from './generated/tokens';
import { SecretNotice } from './secret-notice';

type Token = RowOf<ApiTokenListQuery>;

const STATES = {
  ACTIVE: $localize`Active`,
  EXPIRED: $localize`Expired`,
  REVOKED: $localize`Revoked`,
};

@Component({
  imports: [Cell, Chip, DataTable, Icon, MatButton, PageHeader, SecretNotice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="API tokens"
      i18n-description
      description="What other systems sign in with. Give each its own, with no more than it needs."
      [crumbs]="crumbs"
    >
      <a matButton="outlined" href="/explorer" target="_blank" i18n>Explore the API</a>
      <button matButton="filled" [disabled]="!choices.data()" (click)="add()">
        <ui-icon name="add" /><ng-container i18n>New token</ng-container>
      </button>
    </ui-page-header>
    <div class="stack">
      @if (made(); as made) {
        <staff-secret-notice [secret]="made.secret" i18n>
          This is the token of {{ made.name }}.
        </staff-secret-notice>
      }
      <ui-data-table
        i18n-label
        label="API tokens"
        i18n-emptyText
        emptyText="No other system has a token yet."
        [list]="tokens"
        [columns]="columns"
        [rowActions]="rowActions"
      >
        <ng-template uiCell="state" [of]="tokens" let-token>
          <ui-chip [tone]="token.state === 'ACTIVE' ? 'good' : 'neutral'">{{
            states[token.state]
          }}</ui-chip>
        </ng-template>
      </ui-data-table>
    </div>
  `,
})
export default class TokensPage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);

  protected readonly crumbs = ADMIN_CRUMBS;
  protected readonly states = STATES;
  protected readonly choices = query(ApiTokenChoicesDocument);
  protected readonly made = signal<{ name: string; secret: string } | null>(null);
  protected readonly tokens = listState(ApiTokenListDocument, {
    id: 'api-tokens',
    sort: { field: 'CREATED_AT', direction: 'DESC' },
  });
  protected readonly columns: Column<Token>[] = [
    { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
    { id: 'ending', label: $localize`Ends in`, value: (it) => it.ending, format: 'code' },
    { id: 'state', label: $localize`State`, value: (it) => STATES[it.state] },
    {
      id: 'permissions',
      label: $localize`Permissions`,
      value: (it) => it.permissions.join(', ') || $localize`Only what is public`,
    },
    {
      id: 'libraries',
      label: $localize`Libraries`,
      value: (it) => it.libraryCodes.join(', ') || $localize`All`,
    },
    { id: 'expires', label: $localize`Last day`, value: (it) => it.expiresOn, format: 'date' },
    {
      id: 'used',
      label: $localize`Last used`,
      value: (it) => it.lastUsedAt,
      format: 'dateTime',
      sortBy: 'LAST_USED_AT',
    },
    {
      id: 'made',
      label: $localize`Made`,
      value: (it) => it.createdAt,
      format: 'dateTime',
      sortBy: 'CREATED_AT',
      isHidden: true,
    },
  ];
  protected readonly rowActions: RowAction<Token>[] = [
    {
      label: $localize`What it has changed`,
      icon: 'history',
      run: ({ id }) => this.router.navigate(['/log'], { queryParams: { actorId: `-${id}` } }),
    },
    {
      label: $localize`Revoke`,
      icon: 'block',
      when: (it) => it.state === 'ACTIVE',
      run: (it) => this.revoke(it),
    },
  ];

  protected add(): Promise<boolean> {
    return this.dialogs.form<ApiTokenInput>({
      title: $localize`New token`,
      action: $localize`Make token`,
      fields: this.fields(),
      save: async (input) => {
        const payload = await this.api.mutate(ApiTokenCreateDocument, { input });
        if (payload.secret) this.made.set({ name: input.name, secret: payload.secret });
        return payload;
      },
    });
  }

  private fields(): Field[] {
    const { permissions = [], libraries } = this.choices.data() ?? {};
    return [
      {
        name: 'name',
        label: $localize`Name`,
        hint: $localize`The log names its changes by this.`,
        isRequired: true,
      },
      {
        name: 'expiresOn',
        label: $localize`Last day`,
        kind: 'date',
        hint: $localize`Without one, it works until revoked.`,
      },
      {
        name: 'permissions',
        label: $localize`Permissions`,
        kind: 'choices',
        choices: permissions.map(({ name, description }) => ({
          value: name,
          label: `${description} (${name})`,
        })),
        hint: $localize`With none, it reads only what is public.`,
        isWide: true,
      },
      {
        name: 'libraryCodes',
        label: $localize`Only these libraries`,
        kind: 'choices',
        choices: libraries?.nodes.map(({ code, name }) => ({ value: code, label: name })),
        hint: $localize`It then sees only their patrons, and lends and takes money only there.`,
        isWide: true,
      },
    ];
  }

  private async revoke({ id, name }: Token): Promise<void> {
    const isRevoked = await this.dialogs.confirm({
      title: $localize`Revoke the token of ${name}?`,
      message: $localize`It stops working at once, and can't be brought back.`,
      action: $localize`Revoke`,
      isDestructive: true,
      run: () => this.api.mutate(ApiTokenRevokeDocument, { id }),
    });
    if (isRevoked) this.made.set(null);
  }
}
