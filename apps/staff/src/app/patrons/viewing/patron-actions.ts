import { inject, Injectable } from '@angular/core';
import { Api, Dates, Dialogs, newIdempotencyKey, Toasts } from '@carrel/web';
import { newPasswordFields, PASSWORDS_DIFFER } from '../../access/new-password';
import {
  PatronAddRestrictionDocument,
  PatronLiftRestrictionDocument,
  PatronRenewDocument,
  type PatronRestrictionInput,
  PatronSetPasswordDocument,
  type ViewedPatronFragment as Patron,
} from './generated/patron';

/** The small changes that are made from a patron's page, each through a dialog. */
@Injectable({ providedIn: 'root' })
export class PatronActions {
  private readonly api = inject(Api);
  private readonly dates = inject(Dates);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  async renew({ id, name, category }: Patron): Promise<void> {
    // One key for the dialog, so that trying again after a lost answer renews only once.
    const idempotencyKey = newIdempotencyKey();
    await this.dialogs.confirm({
      title: $localize`Renew ${name}?`,
      message: $localize`The membership is extended on the terms of the category ${category.name}.`,
      action: $localize`Renew`,
      run: async () => {
        const outcome = await this.api.mutate(PatronRenewDocument, { id, idempotencyKey });
        const day = this.dates.day(outcome.patron?.expiresOn);
        if (day) this.toasts.done($localize`Renewed until ${day}.`);
        return outcome;
      },
    });
  }

  async setPassword({ id, name }: Patron): Promise<void> {
    const isSet = await this.dialogs.form<Record<'password' | 'repeated', string>>({
      title: $localize`Set a password for ${name}`,
      message: $localize`This signs them out everywhere.`,
      fields: newPasswordFields('password'),
      save: async ({ password, repeated }) =>
        password === repeated
          ? this.api.mutate(PatronSetPasswordDocument, { id, password })
          : PASSWORDS_DIFFER,
    });
    if (isSet) this.toasts.done($localize`The password is set.`);
  }

  async removePassword({ id, name }: Patron): Promise<void> {
    const isRemoved = await this.dialogs.confirm({
      title: $localize`Remove the password?`,
      message: $localize`${name} is signed out, and can't sign in until a new one is set.`,
      action: $localize`Remove`,
      isDestructive: true,
      run: () => this.api.mutate(PatronSetPasswordDocument, { id, password: null }),
    });
    if (isRemoved) this.toasts.done($localize`The password is removed.`);
  }

  async restrict({ id, name }: Patron): Promise<void> {
    const isAdded = await this.dialogs.form<PatronRestrictionInput>({
      title: $localize`Restrict ${name}`,
      action: $localize`Restrict`,
      fields: [
        { name: 'comment', label: $localize`Reason`, kind: 'note' },
        {
          name: 'expiresOn',
          label: $localize`Last day`,
          kind: 'date',
          hint: $localize`If left empty, it lasts until it is lifted.`,
        },
      ],
      save: (input) => this.api.mutate(PatronAddRestrictionDocument, { id, input }),
    });
    if (isAdded) this.toasts.done($localize`The restriction is added.`);
  }

  async lift({ id }: Patron, restriction: Patron['restrictions'][number]): Promise<void> {
    const isLifted = await this.dialogs.confirm({
      title: $localize`Lift this restriction?`,
      message: restriction.comment ?? $localize`No reason was given for it.`,
      action: $localize`Lift`,
      run: () =>
        this.api.mutate(PatronLiftRestrictionDocument, { id, restrictionId: restriction.id }),
    });
    if (isLifted) this.toasts.done($localize`The restriction is lifted.`);
  }
}
