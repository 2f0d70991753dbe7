import { type Amount, decimalOf } from '@carrel/core';
import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';

const USUAL_DELIVERY_DAYS = 30;

/** The first that is filled in. Koha leaves zeros in the forms of a price that it has not worked out. */
function priceIn(row: KohaRow, ...columns: string[]): string {
  return decimalOf(
    columns.map((column) => row.amount(column)).find((amount) => amount !== 0n) ?? 0n,
  );
}

async function bringVendors(move: Move): Promise<void> {
  const vendors = await move.each('aqbooksellers', 'id', (row) => {
    const lines = [1, 2, 3, 4].flatMap((line) => row.text(`address${line}`) ?? []);
    const vendor = {
      id: row.id,
      name: row.text('name') ?? `No. ${row.id}`,
      address: lines.join('\n') || row.text('postal'),
      phone: row.text('phone'),
      url: row.text('url'),
      account_number: row.text('accountnumber'),
      delivery_days: Math.min(Math.max(row.int('deliverytime') ?? USUAL_DELIVERY_DAYS, 0), 999),
      note: row.text('notes'),
      is_retired: !row.flag('active', true),
    };
    move.add('vendor', vendor, row);
  });
  move.tally('vendors', vendors, 'vendor');
  await move.each('aqcontacts', 'id', (row) => {
    const email = row.text('email');
    // Koha saves an empty contact with each vendor.
    if (!email && !row.text('name') && !row.text('phone')) return;
    const contact = {
      id: row.id,
      vendor_id: row.int('booksellerid'),
      name: row.text('name') ?? email ?? row.text('phone'),
      position: row.text('position'),
      email,
      phone: row.text('phone') ?? row.text('altphone'),
      note: row.text('notes'),
      is_primary: row.flag('acqprimary') || row.flag('serialsprimary'),
      takes_orders: !!email && row.flag('orderacquisition'),
      takes_order_claims: !!email && row.flag('claimacquisition'),
      takes_issue_claims: !!email && row.flag('claimissues'),
    };
    move.add('vendor_contact', contact, row);
  });
}

async function bringFunds(move: Move): Promise<void> {
  const periods = new Map<number | null, KohaRow>();
  await move.each('aqbudgetperiods', 'budget_period_id', (row) => void periods.set(row.id, row));
  const passedOn = new Map<number | null, Amount>();
  await move.scan('aqbudgets', 'budget_id', (row) => {
    const parent = row.int('budget_parent_id');
    passedOn.set(parent, (passedOn.get(parent) ?? 0n) + row.amount('budget_amount'));
  });
  const count = await move.each('aqbudgets', 'budget_id', (row) => {
    const [period, ofChildren] = [
      periods.get(row.int('budget_period_id')),
      passedOn.get(row.id) ?? 0n,
    ];
    if (ofChildren)
      row.repaired(
        'budget_amount',
        `Its sub-funds stand on their own, so their ${decimalOf(ofChildren)} is no longer part of its amount.`,
      );
    const fund = {
      id: row.id,
      code: row.text('budget_code') ?? String(row.id),
      name: row.text('budget_name') ?? `No. ${row.id}`,
      period: period?.text('budget_period_description') ?? null,
      amount: decimalOf(row.amount('budget_amount') - ofChildren),
      note: row.text('budget_notes'),
      is_closed: period ? !period.flag('budget_period_active') : false,
    };
    move.add('fund', fund, row);
  });
  move.tally('funds', count, 'fund');
}

async function bringBaskets(move: Move): Promise<void> {
  const count = await move.each('aqbasket', 'basketno', (row) => {
    const basket = {
      id: row.id,
      vendor_id: row.int('booksellerid'),
      name: row.text('basketname') ?? `No. ${row.id}`,
      library_code:
        move.libraries.optional(row, 'deliveryplace') ??
        move.libraries.optional(row, 'branch') ??
        move.libraries.first(),
      staff_note: row.text('note'),
      vendor_note: row.text('booksellernote'),
      created_on: row.day('creationdate') ?? move.today,
      ordered_on: row.day('closedate'),
    };
    move.add('basket', basket, row);
  });
  move.tally('baskets', count, 'basket');
}

function bringLine(move: Move, row: KohaRow, invoices: Map<number | null, string | null>): void {
  const [recordId, receivedOn] = [row.int('biblionumber'), row.day('datereceived')];
  const isCancelled = row.text('orderstatus') === 'cancelled';
  const cancelledOn = row.day('datecancellationprinted') ?? (isCancelled ? move.today : null);
  // Koha counts nothing as spent on a cancelled order.
  const received = cancelledOn ? 0 : Math.max(row.int('quantityreceived') ?? 0, 0);
  const line = {
    id: row.id,
    basket_id: row.int('basketno'),
    record_id: recordId !== null && move.records.has(recordId) ? recordId : null,
    title: 'A deleted record',
    fund_id: row.int('budget_id'),
    quantity: Math.max(row.int('quantity') ?? 1, received, 1),
    quantity_received: received,
    price: priceIn(row, 'ecost_tax_included', 'ecost', 'listprice'),
    staff_note: row.text('order_internalnote'),
    vendor_note: row.text('order_vendornote'),
    created_on: row.day('entrydate') ?? move.today,
    cancelled_on: cancelledOn,
    cancellation_reason: row.text('cancellationreason'),
  };
  move.add('order_line', line, row);
  if (received > 0) {
    const receipt = {
      id: row.id,
      order_line_id: row.id,
      received_on: receivedOn ?? line.created_on,
      quantity: received,
      price: priceIn(row, 'unitprice_tax_included', 'unitprice'),
      invoice_number: invoices.get(row.int('invoiceid')) ?? null,
    };
    move.add('order_receipt', receipt, row);
  }
  // Before claims had a table, Koha kept their number and the last one's date.
  const claims = move.koha.find('aqorders_claims')
    ? 0
    : Math.min(row.int('claims_count') ?? 0, 100);
  for (let claim = 0; claim < claims; claim++)
    move.add(
      'order_claim',
      { order_line_id: row.id, claimed_on: row.day('claimed_date') ?? move.today },
      row,
    );
}

async function bringLines(move: Move): Promise<void> {
  const invoices = new Map<number | null, string | null>();
  await move.each('aqinvoices', 'invoiceid', (row) => {
    invoices.set(row.id, row.text('invoicenumber'));
    if (row.amount('shipmentcost'))
      row.leftOut('shipmentcost', 'Its shipping cost is not charged to any fund.');
  });
  move.tally(
    'orders',
    await move.each('aqorders', 'ordernumber', (row) => bringLine(move, row, invoices)),
    'order_line',
  );
  await move.each('aqorders_claims', 'id', (row) =>
    move.add(
      'order_claim',
      { order_line_id: row.int('ordernumber'), claimed_on: row.day('claimed_on') ?? move.today },
      row,
    ),
  );
  await move.each('aqorders_items', 'itemnumber', (row) => {
    if (move.items.has(row.id))
      move.add('order_item', { item_id: row.id, order_line_id: row.int('ordernumber') }, row);
  });
  await move.each('aqorder_users', 'ordernumber borrowernumber', (row) => {
    const patronId = move.parent(row, 'borrowernumber', move.patrons);
    if (patronId !== null)
      move.add('order_follower', { order_line_id: row.id, patron_id: patronId }, row);
  });
  await move.sql(
    'UPDATE order_line JOIN record ON record.id = record_id SET order_line.title = record.title',
  );
  // A standing order's basket is never closed.
  await move.sql(
    'UPDATE basket SET ordered_on = created_on WHERE ordered_on IS NULL AND id IN (SELECT basket_id FROM order_line WHERE quantity_received > 0)',
  );
}

export const ORDERS: Part = {
  step: 'Orders',
  reads: [
    'aqbooksellers',
    'aqcontacts',
    'aqbudgetperiods',
    'aqbudgets',
    'aqbasket',
    'aqinvoices',
    'aqorders',
    'aqorders_claims',
    'aqorders_items',
    'aqorder_users',
  ],
  async bring(move) {
    await bringVendors(move);
    await bringFunds(move);
    await bringBaskets(move);
    await bringLines(move);
  },
};
