import { inject, Injectable } from '@angular/core';
import { Api, type Field, type Outcome, Session, Toasts } from '@carrel/web';
import { SlipPrinter } from '../notices/writing/slips/slip-printer';
import {
  AccountApplyCreditDocument,
  AccountChargeDocument,
  AccountCreditDocument,
  AccountPayDocument,
  AccountPayOutDocument,
  AccountTypeChoicesDocument,
  AccountVoidDocument,
  AccountWriteOffDocument,
  type NewLineFragment,
} from './generated/account';
import { isZero, type Money, moneyText, typedNumber, typedText } from './money';
import {
  AMOUNT,
  changeFigure,
  type Desk,
  NOTE,
  TENDERED,
  tenderFields,
  tenderOf,
  Till,
  usualTender,
} from './till';

type Answer = Outcome & { line?: NewLineFragment['line'] };

/** The forms of a patron's account. */
@Injectable({ providedIn: 'root' })
export class AccountActions {
  private readonly api = inject(Api);
  private readonly till = inject(Till);
  private readonly toasts = inject(Toasts);
  private readonly slips = inject(SlipPrinter);
  private readonly session = inject(Session);

  async pay(patronId: string, owed: Money, lineIds?: string[]): Promise<boolean> {
    const desk = await this.till.desk();
    if (!desk) return false;
    const { currency } = owed;
    return this.till.ask({
      title: $localize`Take a payment`,
      message: $localize`${moneyText(owed)} is owed. A smaller amount goes to the oldest charges first.`,
      action: $localize`Take payment`,
      sections: [{ fields: [AMOUNT, TENDERED, ...tenderFields(desk), NOTE] }],
      initial: { ...usualTender(desk), amount: typedText(owed) },
      figures: (value) =>
        changeFigure(value('tendered'), typedNumber(value('amount'), currency), currency),
      save: async (values, key) => {
        const { amount, tendered, note } = values;
        const input = { lineIds, amount, tendered, note, tender: tenderOf(values) };
        const answer = await this.api.mutate(AccountPayDocument, { patronId, input, key });
        const change = answer.line?.change;
        const words =
          change && !isZero(change)
            ? $localize`Paid. Change: ${moneyText(change)}.`
            : $localize`Paid.`;
        return this.done(answer, words, desk);
      },
    });
  }

  async writeOff(patronId: string, owed: Money, lineIds?: string[]): Promise<boolean> {
    const desk = await this.till.desk();
    if (!desk) return false;
    return this.till.ask({
      title: $localize`Write off`,
      message: $localize`${moneyText(owed)} is owed. A smaller amount goes to the oldest charges first.`,
      action: $localize`Write off`,
      sections: [{ fields: [AMOUNT, NOTE] }],
      initial: { amount: typedText(owed) },
      save: async ({ amount, note }, key) => {
        const variables = { patronId, input: { lineIds, amount, note }, key };
        return this.done(
          await this.api.mutate(AccountWriteOffDocument, variables),
          $localize`Written off.`,
          desk,
        );
      },
    });
  }

  async add(patronId: string, isCredit: boolean): Promise<void> {
    const answer = await this.till.fetched(this.api.fetch(AccountTypeChoicesDocument, {}));
    if (!answer) return;
    const currency = this.session.site()?.currency ?? '';
    const choices = answer.accountTypes.nodes
      .filter((type) => type.isManual && !type.isArchived && type.isCredit === isCredit)
      .map(({ code, name, defaultAmount: amount }) => ({
        value: code,
        label: amount ? `${name} (${moneyText({ amount, currency })})` : name,
      }));
    const fields: Field[] = [
      { name: 'type', label: $localize`Type`, kind: 'choice', choices, isRequired: true },
      {
        ...AMOUNT,
        isRequired: false,
        hint: $localize`Leave it empty for the type's usual amount.`,
      },
      {
        name: 'description',
        label: $localize`Description`,
        hint: $localize`It is printed on receipts.`,
      },
      ...(isCredit
        ? []
        : [
            {
              name: 'barcode',
              label: $localize`Barcode`,
              hint: $localize`Of an item that they borrowed.`,
            },
          ]),
      NOTE,
    ];
    await this.till.ask({
      title: isCredit ? $localize`Add a credit` : $localize`Add a charge`,
      action: $localize`Add`,
      sections: [{ fields }],
      initial: { type: choices.length === 1 ? choices[0].value : null },
      save: async ({ type, amount, description, note, barcode }, key) => {
        const input = { type: type ?? '', amount, description, note };
        const added = isCredit
          ? await this.api.mutate(AccountCreditDocument, { patronId, input, key })
          : await this.api.mutate(AccountChargeDocument, {
              patronId,
              input: { ...input, barcode },
              key,
            });
        return this.done(added, $localize`Added.`);
      },
    });
  }

  async payOut(patronId: string, payable: Money): Promise<void> {
    const desk = await this.till.desk();
    if (!desk) return;
    await this.till.ask({
      title: $localize`Pay out credit`,
      message: $localize`${moneyText(payable)} of the credit came in as money, and can be handed back.`,
      action: $localize`Pay out`,
      sections: [{ fields: [AMOUNT, ...tenderFields(desk), NOTE] }],
      initial: { ...usualTender(desk), amount: typedText(payable) },
      save: async (values, key) => {
        const input = { amount: values['amount'], note: values['note'], tender: tenderOf(values) };
        return this.done(
          await this.api.mutate(AccountPayOutDocument, { patronId, input, key }),
          $localize`Paid out.`,
        );
      },
    });
  }

  async void(line: { id: string; typeName: string; isCredit: boolean }): Promise<void> {
    await this.till.ask({
      title: $localize`Void ${line.typeName}, no. ${line.id}?`,
      message: line.isCredit
        ? $localize`What it settled is owed again, and any money for it comes off its register. This can't be undone.`
        : $localize`It is cancelled by a new line. This can't be undone.`,
      action: $localize`Void`,
      sections: [{ fields: [NOTE] }],
      save: async ({ note }, key) =>
        this.done(
          await this.api.mutate(AccountVoidDocument, { id: line.id, note, key }),
          $localize`Voided.`,
        ),
    });
  }

  async applyCredit(patronId: string): Promise<void> {
    this.toasts.report(
      await this.api.mutate(AccountApplyCreditDocument, { patronId }),
      $localize`Credit applied.`,
    );
  }

  private done(answer: Answer, words: string, desk?: Desk): Outcome {
    if (!answer.line) return answer;
    this.toasts.done(words);
    if (desk?.printsReceipts && this.session.may('updatecharges.remaining_permissions'))
      void this.slips.receipt(answer.line);
    return answer;
  }
}
