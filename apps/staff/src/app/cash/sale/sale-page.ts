import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  signal,
} from '@angular/core';
import { MatButton, MatIconButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Api,
  Dialogs,
  type Field,
  FieldInput,
  FormErrors,
  FormFields,
  FormModel,
  Icon,
  newIdempotencyKey,
  Notice,
  type Outcome,
  PageHeader,
  PageState,
  query,
  Session,
  Toasts,
} from '@carrel/web';
import { Block } from '../../content/publishing/reading/block';
import { SlipPrinter } from '../../notices/writing/slips/slip-printer';
import {
  AccountTypeChoicesDocument,
  type AccountTypeChoicesQuery,
  CashDeskDocument,
  SaleRecordDocument,
  SaleSendReceiptDocument,
} from '../generated/account';
import { moneyOf, MoneyPipe, moneyText, typedNumber, typedText } from '../money';
import type { Typed } from '../money-dialog';
import { changeFigure, TENDERED, tenderFields, tenderOf, usualTender } from '../till';

type Item = AccountTypeChoicesQuery['accountTypes']['nodes'][number];

const quantityOf = (code: string): string => `items.${code}.quantity`;
const priceOf = (code: string): string => `items.${code}.price`;

@Component({
  imports: [
    Block,
    FieldInput,
    FormErrors,
    FormFields,
    Icon,
    MatButton,
    MatIconButton,
    MoneyPipe,
    Notice,
    PageHeader,
    PageState,
    RouterLink,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './sale-page.html',
  styleUrl: './sale-page.scss',
})
export default class SalePage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  protected readonly session = inject(Session);
  protected readonly slips = inject(SlipPrinter);
  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly noItems = $localize`Nothing is for sale. Add items under Administration, Charges and credits.`;
  /** One for each sale, so that trying again after a lost answer takes the money once. */
  private key = newIdempotencyKey();

  protected readonly desk = query(CashDeskDocument);
  protected readonly types = query(AccountTypeChoicesDocument);
  protected readonly currency = computed(() => this.session.site()?.currency ?? '');
  protected readonly items = computed(
    () => this.types.data()?.accountTypes.nodes.filter((it) => it.isSold && !it.isArchived) ?? [],
  );
  protected readonly obstacle = computed(() => {
    const desk = this.desk.data()?.cashDesk;
    if (!desk?.sells)
      return $localize`To sell here, switch on the preferences UseCashRegisters and EnablePointOfSale.`;
    return (
      desk.registers.length === 0 &&
      $localize`This library has no register in use. Add one under Administration, Cash registers.`
    );
  });

  protected readonly basket = signal<{ code: string; name: string; fields: Field[] }[]>([]);
  protected readonly sold = signal<{
    line: { id: string; isOnAccount: boolean };
    words: string;
  } | null>(null);
  protected readonly paymentFields = computed(() => {
    const desk = this.desk.data()?.cashDesk;
    return desk ? [...tenderFields(desk), TENDERED] : [];
  });
  protected readonly form = new FormModel<Typed>(() => [
    ...this.basket().flatMap(({ fields }) => fields),
    ...this.paymentFields(),
  ]);
  protected readonly registerId = computed(() => this.form.value('registerId'));
  protected readonly figures = computed(() => {
    const currency = this.currency();
    const total = this.basket().reduce(
      (sum, { code }) =>
        sum +
        Number(this.form.value(quantityOf(code))) *
          (typedNumber(this.form.value(priceOf(code)), currency) ?? NaN),
      0,
    );
    if (Number.isNaN(total)) return [];
    return [
      $localize`Total: ${moneyText(moneyOf(total, currency))}`,
      ...changeFigure(this.form.value('tendered'), total, currency),
    ];
  });

  constructor() {
    effect(() => {
      const desk = this.desk.data()?.cashDesk;
      if (desk) this.form.rebase(usualTender(desk));
    });
  }

  protected add({ code, name, defaultAmount: amount }: Item): void {
    this.sold.set(null);
    if (this.basket().some((row) => row.code === code))
      return this.form.set(quantityOf(code), (Number(this.form.value(quantityOf(code))) || 0) + 1);
    const fields: Field[] = [
      { name: quantityOf(code), label: $localize`Quantity`, kind: 'number', isRequired: true },
      { name: priceOf(code), label: $localize`Price`, isRequired: true },
    ];
    this.form.set(quantityOf(code), 1);
    this.form.set(priceOf(code), amount && typedText({ amount, currency: this.currency() }));
    this.basket.update((rows) => [...rows, { code, name, fields }]);
  }

  protected remove(code: string): void {
    this.basket.update((rows) => rows.filter((row) => row.code !== code));
  }

  protected async sell(): Promise<void> {
    const desk = this.desk.data()?.cashDesk;
    if (!desk || !(await this.form.submit((values) => this.record(values)))) return;
    this.key = newIdempotencyKey();
    this.basket.set([]);
    this.form.reset(usualTender(desk));
    const sale = this.sold();
    if (sale && desk.printsReceipts) await this.slips.receipt(sale.line);
  }

  protected async email(lineId: string): Promise<void> {
    const isSent = await this.dialogs.form<{ address: string }>({
      title: $localize`E-mail the receipt`,
      action: $localize`Send`,
      fields: [{ name: 'address', label: $localize`E-mail`, kind: 'email', isRequired: true }],
      save: ({ address }) => this.api.mutate(SaleSendReceiptDocument, { lineId, address }),
    });
    if (isSent) this.toasts.done($localize`The receipt is in the outbox.`);
  }

  private async record(values: Typed): Promise<Outcome> {
    const items = this.basket().map(({ code }) => ({
      type: code,
      quantity: Number(values[quantityOf(code)]),
      price: values[priceOf(code)],
    }));
    const input = { items, tender: tenderOf(values), tendered: values['tendered'] };
    const { line, userErrors } = await this.api.mutate(SaleRecordDocument, {
      input,
      key: this.key,
    });
    if (line) {
      const total = moneyText({ ...line.amount, amount: line.amount.amount.replace('-', '') });
      const words = line.change
        ? $localize`Sold for ${total}. Change: ${moneyText(line.change)}.`
        : $localize`Sold for ${total}.`;
      this.sold.set({ line, words });
    }
    // The server names a row by its place, and the form by its code.
    return {
      userErrors: userErrors.map((error) => {
        const [list, index, part] = error.field ?? [];
        return part ? { ...error, field: [list, items[Number(index)].type, part] } : error;
      }),
    };
  }
}
