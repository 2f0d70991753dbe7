import { inject, Injectable } from '@angular/core';
import { MatDialog } from '@angular/material/dialog';
import { Api, type Failure, type Field, Toasts } from '@carrel/web';
import { firstValueFrom } from 'rxjs';
import { CashDeskDocument, type CashDeskQuery } from './generated/account';
import { moneyOf, moneyText, typedNumber } from './money';
import { MoneyDialog, type MoneyForm, type Typed } from './money-dialog';

export type Desk = CashDeskQuery['cashDesk'];

const KEY = 'carrel-register';

export const AMOUNT: Field = { name: 'amount', label: $localize`Amount`, isRequired: true };
export const NOTE: Field = { name: 'note', label: $localize`Note`, isWide: true };
export const TENDERED: Field = {
  name: 'tendered',
  label: $localize`Tendered`,
  hint: $localize`The cash handed over, to work out the change.`,
};

export function tenderFields(desk: Desk): Field[] {
  const paymentType: Field = {
    name: 'paymentType',
    label: $localize`Payment type`,
    kind: 'choice',
    isRequired: true,
    choices: desk.paymentTypes.map(({ code, name }) => ({ value: code, label: name })),
  };
  const choices = desk.registers.map(({ id, name }) => ({ value: id, label: name }));
  return desk.usesRegisters && choices.length > 0
    ? [
        paymentType,
        {
          name: 'registerId',
          label: $localize`Register`,
          kind: 'choice',
          isRequired: true,
          choices,
        },
      ]
    : [paymentType];
}

/** The register is the one that this workstation used last, or else the library's default. */
export function usualTender({ registers, paymentTypes }: Desk): Typed {
  const register =
    registers.find(({ id }) => id === localStorage.getItem(KEY)) ??
    registers.find(({ isDefault }) => isDefault || registers.length === 1);
  return { paymentType: paymentTypes.at(0)?.code, registerId: register?.id };
}

export function tenderOf({ paymentType, registerId }: Typed): {
  paymentType: string;
  registerId?: string | null;
} {
  if (registerId) localStorage.setItem(KEY, registerId);
  return { paymentType: paymentType ?? '', registerId };
}

export function changeFigure(tendered: unknown, due: number | null, currency: string): string[] {
  const given = typedNumber(tendered, currency);
  if (given === null || due === null) return [];
  const change = moneyOf(given - due, currency);
  return Number(change.amount) < 0 ? [] : [$localize`Change: ${moneyText(change)}`];
}

/** What every screen that moves money needs. */
@Injectable({ providedIn: 'root' })
export class Till {
  private readonly api = inject(Api);
  private readonly dialog = inject(MatDialog);
  private readonly toasts = inject(Toasts);
  private isOpen = false;

  /** Null, with the failure shown, if it can't be had. */
  async fetched<T>(asked: Promise<T>): Promise<T | null> {
    return asked.catch((failure: Failure) => (this.toasts.failed(failure.message), null));
  }

  async desk(): Promise<Desk | null> {
    return (await this.fetched(this.api.fetch(CashDeskDocument, {})))?.cashDesk ?? null;
  }

  /** Gives whether it was saved. A double click opens one form, since two would have two keys. */
  async ask(form: MoneyForm): Promise<boolean> {
    if (this.isOpen) return false;
    this.isOpen = true;
    const dialog = this.dialog.open(MoneyDialog, {
      data: form,
      width: '600px',
      maxWidth: 'calc(100vw - 24px)',
      autoFocus: 'input:enabled, mat-select',
      disableClose: true,
    });
    const answer = await firstValueFrom(dialog.afterClosed(), { defaultValue: false });
    this.isOpen = false;
    return answer === true;
  }
}
