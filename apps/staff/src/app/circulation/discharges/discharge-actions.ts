import { inject, Injectable } from '@angular/core';
import { Api, Dialogs, Toasts } from '@carrel/web';
import { DischargeDeclineDocument, DischargeGrantDocument } from './generated/discharges';

export interface NamedPatron {
  id: string;
  name: string;
}

@Injectable({ providedIn: 'root' })
export class DischargeActions {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  async grant({ id, name }: NamedPatron): Promise<void> {
    const isGranted = await this.dialogs.confirm({
      title: $localize`Discharge ${name}?`,
      message: $localize`Their holds and recalls are cancelled, and they can't borrow until the restriction is lifted. They can download the certificate from their account.`,
      action: $localize`Discharge`,
      run: () => this.api.mutate(DischargeGrantDocument, { patronId: id }),
    });
    if (isGranted) this.toasts.done($localize`${name} is discharged.`);
  }

  async decline({ id, name }: NamedPatron): Promise<void> {
    const isDeclined = await this.dialogs.confirm({
      title: $localize`Decline the request?`,
      message: $localize`It is removed, and no message is sent. ${name} can ask again.`,
      action: $localize`Decline`,
      isDestructive: true,
      run: () => this.api.mutate(DischargeDeclineDocument, { patronId: id }),
    });
    if (isDeclined) this.toasts.done($localize`The request is declined.`);
  }
}
