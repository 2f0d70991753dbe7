import { inject, Injectable } from '@angular/core';
import { Api, type Field, Toasts } from '@carrel/web';
import { AccountRefundDocument, SaleRefundDocument } from './generated/account';
import { type Money, moneyText, typedText } from './money';
import { NOTE, tenderFields, tenderOf, Till, usualTender } from './till';

export interface Refundable {
  id: string;
  typeName: string;
  description?: string | null;
  isOnAccount: boolean;
  refundable: Money;
}

/** No payment type's code has a space in it. */
const TO_ACCOUNT = 'account credit';

const labelOf = ({ typeName, description, refundable }: Refundable): string =>
  `${[typeName, description].filter(Boolean).join(', ')} (${moneyText(refundable)})`;

@Injectable({ providedIn: 'root' })
export class Refunds {
  private readonly api = inject(Api);
  private readonly till = inject(Till);
  private readonly toasts = inject(Toasts);

  /** Of several charges that one payment was for, staff choose one. */
  async refund(charges: Refundable[], usual: { registerId?: string } = {}): Promise<void> {
    const desk = await this.till.desk();
    if (!desk) return;
    const [first] = charges;
    const [paymentType, ...register] = tenderFields(desk);
    const credit = first.isOnAccount
      ? [{ value: TO_ACCOUNT, label: $localize`Credit on the account` }]
      : [];
    const choices = charges.map((charge) => ({ value: charge.id, label: labelOf(charge) }));
    const isHere = desk.registers.some(({ id }) => id === usual.registerId);
    const fields: Field[] = [
      {
        name: 'id',
        label: $localize`Refund for`,
        kind: 'choice',
        choices,
        isRequired: true,
        isWide: true,
      },
      {
        name: 'amount',
        label: $localize`Amount`,
        hint: $localize`Leave it empty to refund all of it.`,
      },
      {
        ...paymentType,
        label: $localize`Give back as`,
        choices: [...(paymentType.choices ?? []), ...credit],
      },
      ...register,
      NOTE,
    ];
    const isDone = await this.till.ask({
      title: $localize`Refund`,
      action: $localize`Refund`,
      sections: [{ fields }],
      initial: {
        ...usualTender(desk),
        ...(isHere && usual),
        ...(charges.length === 1 && { id: first.id, amount: typedText(first.refundable) }),
      },
      save: (values, key) => {
        const tender = values['paymentType'] === TO_ACCOUNT ? null : tenderOf(values);
        const input = { amount: values['amount'], note: values['note'], tender };
        const variables = { id: values['id'] ?? '', input, key };
        return first.isOnAccount
          ? this.api.mutate(AccountRefundDocument, variables)
          : this.api.mutate(SaleRefundDocument, variables);
      },
    });
    if (isDone) this.toasts.done($localize`Refunded.`);
  }
}
