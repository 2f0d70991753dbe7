import { inject, Injectable } from '@angular/core';
import {
  Api,
  type Choice,
  Dates,
  Dialogs,
  type Field,
  newIdempotencyKey,
  type Outcome,
  type RowOf,
} from '@carrel/web';
import { moneyFormatter, withAmount } from '../parts/amounts';
import { ShelvingChoicesDocument } from '../parts/generated/parts';
import { newTitleFields, withNewTitle } from '../parts/new-title';
import { Prompts } from '../parts/prompts';
import {
  type NewOrderLineInput,
  OrderChoicesDocument,
  type OrderChoicesQuery,
  OrderClaimNoticesDocument,
  OrderLineCancelDocument,
  OrderLineCreateDocument,
  OrderLineDeleteDocument,
  type OrderLineInput,
  OrderLineReceiveDocument,
  type OrderLineRowsQuery,
  OrderLinesClaimDocument,
  OrderLineUpdateDocument,
  type OrderReceiptInput,
  OrderReceiptUndoDocument,
} from './generated/lines';

export type Line = RowOf<OrderLineRowsQuery>;

/** A list is typed or scanned as text. */
type Typed<Input, List extends string> = Omit<Input, List> & Partial<Record<List, string | null>>;
type LineValues = Typed<OrderLineInput, 'notifiedCardNumbers'>;

const codesIn = (text: string | null): string[] =>
  (text ?? '')
    .split(/[\n,;]/)
    .map((code) => code.trim())
    .filter(Boolean);

@Injectable({ providedIn: 'root' })
export class LineActions {
  private readonly api = inject(Api);
  private readonly dates = inject(Dates);
  private readonly dialogs = inject(Dialogs);
  private readonly prompts = inject(Prompts);
  private readonly money = moneyFormatter();
  /** The next line or parcel is usually like the last. */
  private lastFundId?: string | null;
  private lastReceipt: Pick<OrderReceiptInput, 'itemTypeCode' | 'invoiceNumber'> & {
    basketId?: string;
  } = {};

  /** Without a title it asks for a new one, and without a basket it asks for that. */
  async add(
    basketId: string | null,
    source: Pick<NewOrderLineInput, 'recordId' | 'suggestionId'> & { title?: string },
  ): Promise<boolean> {
    const choices = await this.prompts.choices(OrderChoicesDocument);
    if (!choices) return false;
    const { title, ...ids } = source;
    const [key, funds] = [newIdempotencyKey(), this.fundsIn(choices)];
    const baskets = choices.baskets.nodes.map(({ id, name, vendor }) => ({
      value: id,
      label: `${name} (${vendor.name})`,
    }));
    const basketField: Field = {
      name: 'basketId',
      label: $localize`Basket`,
      kind: 'choice',
      choices: baskets,
      isRequired: true,
      isWide: true,
    };
    const lacks = funds.length === 0 || baskets.length === 0;
    const dialog = this.dialogs.form<LineValues & { basketId?: string }>({
      title: title ? $localize`Order ${title}` : $localize`Order a new title`,
      message: lacks
        ? $localize`An order needs an open fund and an open basket. Add them under Acquisitions first.`
        : undefined,
      fields: [
        ...(basketId ? [] : [basketField]),
        ...(title ? [] : newTitleFields({ isSerial: false })),
        ...lineFields(funds, true),
      ],
      initial: { quantity: 1, fundId: funds.find(({ value }) => value === this.lastFundId)?.value },
      action: $localize`Add to basket`,
      save: ({ basketId: chosen, ...values }) => {
        this.lastFundId = values.fundId;
        return this.saveLine(withNewTitle(values), (input) =>
          this.api.mutate(OrderLineCreateDocument, {
            basketId: basketId ?? chosen ?? '',
            input: { ...input, ...ids },
            key,
          }),
        );
      },
    });
    return this.prompts.told(dialog, $localize`Added to the basket.`);
  }

  async edit(line: Line): Promise<void> {
    const choices = await this.prompts.choices(OrderChoicesDocument);
    if (!choices) return;
    const dialog = this.dialogs.form<LineValues>({
      title: $localize`Edit ${line.title}`,
      fields: lineFields(this.fundsIn(choices, line.fund.id), !line.basket.orderedOn),
      initial: {
        ...line,
        fundId: line.fund.id,
        notifiedCardNumbers: line.notifiedCardNumbers.join(', ') || null,
      },
      save: (_, changes) =>
        this.saveLine(changes, (input) =>
          this.api.mutate(OrderLineUpdateDocument, { id: line.id, input }),
        ),
    });
    await this.prompts.told(dialog, $localize`Saved.`);
  }

  delete({ id, title }: Line): Promise<boolean> {
    return this.prompts.delete(
      title,
      $localize`It leaves the basket. Its record stays in the catalogue.`,
      () => this.api.mutate(OrderLineDeleteDocument, { id }),
    );
  }

  cancel({ id, title }: Line): Promise<boolean> {
    const dialog = this.dialogs.form<{ reason: string | null }>({
      title: $localize`Cancel ${title}?`,
      message: $localize`The copies that have not come are no longer awaited, and their money is free again. Tell the vendor yourself.`,
      fields: [{ name: 'reason', label: $localize`Reason` }],
      action: $localize`Cancel the order`,
      cancel: $localize`Keep it`,
      isDestructive: true,
      save: ({ reason }) => this.api.mutate(OrderLineCancelDocument, { id, reason }),
    });
    return this.prompts.told(dialog, $localize`Cancelled.`);
  }

  async receive({ id, title, quantity, quantityReceived, price, basket }: Line): Promise<void> {
    const choices = await this.prompts.choices(ShelvingChoicesDocument);
    if (!choices) return;
    const [key, types, last] = [newIdempotencyKey(), choices.itemTypes.nodes, this.lastReceipt];
    const dialog = this.dialogs.form<Typed<OrderReceiptInput, 'barcodes'>>({
      title: $localize`Receive ${title}`,
      fields: [
        {
          name: 'barcodes',
          label: $localize`Barcodes`,
          kind: 'note',
          hint: $localize`Scan one for each copy, or leave this empty.`,
        },
        { name: 'quantity', label: $localize`Copies received`, kind: 'number', isRequired: true },
        { name: 'price', label: $localize`Paid for each`, isRequired: true },
        {
          name: 'itemTypeCode',
          label: $localize`Item type`,
          kind: 'choice',
          choices: types,
          noneLabel: $localize`None: make no items`,
        },
        {
          name: 'homeLibraryCode',
          label: $localize`Home library`,
          kind: 'choice',
          choices: choices.libraries.nodes,
          isRequired: true,
        },
        { name: 'callNumber', label: $localize`Call number` },
        { name: 'invoiceNumber', label: $localize`Invoice number` },
      ],
      initial: {
        price,
        quantity: quantity - quantityReceived,
        homeLibraryCode: basket.libraryCode,
        itemTypeCode: last.basketId ? last.itemTypeCode : types[0]?.value,
        invoiceNumber: last.basketId === basket.id ? last.invoiceNumber : null,
      },
      action: $localize`Receive`,
      save: (values) =>
        withAmount(values, 'price', ({ barcodes = null, ...input }) => {
          this.lastReceipt = { ...input, basketId: basket.id };
          return this.askingToOverspend((mayOverspend) =>
            this.api.mutate(OrderLineReceiveDocument, {
              id,
              key,
              input: { ...input, barcodes: codesIn(barcodes), mayOverspend },
            }),
          );
        }),
    });
    await this.prompts.told(dialog, $localize`Received.`);
  }

  undoReceipt({ title, receipts }: Line): Promise<boolean> {
    const { id, quantity, receivedOn } = receipts[receipts.length - 1];
    const dialog = this.dialogs.confirm({
      title: $localize`Take back the last receipt of ${title}?`,
      message: $localize`What came on ${this.dates.day(receivedOn)} (copies: ${quantity}) no longer counts as spent, and its items are deleted.`,
      action: $localize`Take back`,
      isDestructive: true,
      run: () => this.api.mutate(OrderReceiptUndoDocument, { id }),
    });
    return this.prompts.told(dialog, $localize`Taken back.`);
  }

  async claim(lines: Line[]): Promise<boolean> {
    const choices = await this.prompts.choices(OrderClaimNoticesDocument);
    const ids = lines.map(({ id }) => id);
    return (
      !!choices &&
      this.prompts.claim(choices.orderClaimNotices, 'ACQCLAIM', (noticeCode, key) =>
        this.api.mutate(OrderLinesClaimDocument, { ids, noticeCode, key }),
      )
    );
  }

  private fundsIn({ funds }: OrderChoicesQuery, current?: string): Choice[] {
    return funds.nodes
      .filter(({ id, isClosed }) => !isClosed || id === current)
      .map(({ id, name, period, available }) => ({
        value: id,
        label: $localize`${[name, period].filter(Boolean).join(' ')} (${this.money(available)} available)`,
      }));
  }

  private saveLine(
    values: LineValues,
    send: (input: OrderLineInput) => Promise<Outcome>,
  ): Promise<Outcome> {
    return withAmount(values, 'price', ({ notifiedCardNumbers: cards, ...rest }) => {
      const input = {
        ...rest,
        notifiedCardNumbers: cards === undefined ? undefined : codesIn(cards),
      };
      return this.askingToOverspend((mayOverspend) => send({ ...input, mayOverspend }));
    });
  }

  private async askingToOverspend(
    send: (mayOverspend?: true) => Promise<Outcome>,
  ): Promise<Outcome> {
    const answer = await send();
    const over = answer.userErrors.find(({ code }) => code === 'OVER_BUDGET');
    if (!over) return answer;
    const goesAhead = await this.dialogs.confirm({
      title: $localize`Overspend the fund?`,
      message: over.message,
      action: $localize`Overspend`,
    });
    return goesAhead ? send(true) : answer;
  }
}

function lineFields(funds: Choice[], isOpen: boolean): Field[] {
  return [
    {
      name: 'quantity',
      label: $localize`Copies`,
      kind: 'number',
      isRequired: true,
      isFixed: !isOpen,
    },
    { name: 'price', label: $localize`Price of each`, isRequired: true },
    {
      name: 'fundId',
      label: $localize`Fund`,
      kind: 'choice',
      choices: funds,
      isRequired: true,
      isWide: true,
    },
    { name: 'vendorNote', label: $localize`Note for the vendor` },
    { name: 'staffNote', label: $localize`Note for staff` },
    {
      name: 'notifiedCardNumbers',
      label: $localize`Tell when it comes`,
      isWide: true,
      hint: $localize`Card numbers, with commas between them.`,
    },
  ];
}
