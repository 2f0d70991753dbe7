import { type KohaView, nullColumns, sqlCase, sqlRows, sqlText } from '@carrel/core';
import { Frequency, STEPS } from '../serials/prediction';

const addressLine = (line: number): string =>
  `NULLIF(SUBSTRING_INDEX(SUBSTRING_INDEX(CONCAT(address, REPEAT('\\n', 4)), '\\n', ${line}), '\\n', -1), '')`;

const VENDOR = {
  from: 'vendor',
  columns: {
    id: 'id',
    name: 'name',
    ...Object.fromEntries([1, 2, 3, 4].map((line) => [`address${line}`, addressLine(line)])),
    postal: 'address',
    phone: 'phone',
    url: 'url',
    accountnumber: 'account_number',
    notes: 'note',
    active: 'NOT is_retired',
    deliverytime: 'delivery_days',
    ...nullColumns(
      'type fax listprice invoiceprice gstreg listincgst invoiceincgst tax_rate discount external_id payment_method',
    ),
  },
};

const ofReceipts = (value: string): string =>
  `(SELECT ${value} FROM order_receipt receipt WHERE receipt.order_line_id = line.id)`;
const ofClaims = (value: string): string =>
  `(SELECT ${value} FROM order_claim WHERE order_line_id = line.id)`;
/** Koha splits an order at each receipt. Here it stays whole, with the mean of what its copies cost. */
const PAID = ofReceipts(
  'CAST(SUM(receipt.quantity * receipt.price) / SUM(receipt.quantity) AS DECIMAL(18, 6))',
);

const withTaxForms = (name: string, sql: string): Record<string, string> => ({
  [name]: sql,
  [`${name}_tax_excluded`]: sql,
  [`${name}_tax_included`]: sql,
});

const ORDER_VIEWS: KohaView[] = [
  { name: 'aqbooksellers', ...VENDOR },
  // As Koha's manual spells it for CSV profiles.
  { name: 'aqbookseller', ...VENDOR },
  {
    name: 'aqcontacts',
    from: 'vendor_contact',
    columns: {
      id: 'id',
      booksellerid: 'vendor_id',
      name: 'name',
      position: 'position',
      phone: 'phone',
      email: 'email',
      notes: 'note',
      orderacquisition: 'takes_orders',
      claimacquisition: 'takes_order_claims',
      claimissues: 'takes_issue_claims',
      acqprimary: 'is_primary',
      serialsprimary: 'is_primary',
      ...nullColumns('altphone fax'),
    },
  },
  {
    name: 'aqbudgets',
    from: 'fund',
    columns: {
      budget_id: 'id',
      budget_code: 'code',
      budget_name: 'name',
      budget_amount: 'amount',
      budget_notes: 'note',
      budget_period_id: 'id',
      ...nullColumns(
        'budget_parent_id budget_branchcode budget_encumb budget_expend timestamp sort1_authcat sort2_authcat budget_owner_id budget_permission',
      ),
    },
  },
  {
    // Each fund is a budget of its own, so that a report's join finds its period.
    name: 'aqbudgetperiods',
    from: 'fund',
    columns: {
      budget_period_id: 'id',
      budget_period_description: 'period',
      budget_period_active: 'NOT is_closed',
      budget_period_total: 'amount',
      ...nullColumns(
        'budget_period_startdate budget_period_enddate budget_period_locked sort1_authcat sort2_authcat',
      ),
    },
  },
  {
    name: 'aqbasket',
    from: 'basket',
    columns: {
      basketno: 'id',
      basketname: 'name',
      note: 'staff_note',
      booksellernote: 'vendor_note',
      creationdate: 'created_on',
      closedate: 'ordered_on',
      booksellerid: 'vendor_id',
      deliveryplace: 'library_code',
      billingplace: 'library_code',
      branch: 'library_code',
      is_standing: '0',
      ...nullColumns(
        'contractnumber authorisedby booksellerinvoicenumber basketgroupid create_items',
      ),
    },
  },
  {
    name: 'aqorders',
    from: 'order_line line JOIN basket ON basket.id = basket_id',
    columns: {
      ordernumber: 'line.id',
      biblionumber: 'record_id',
      title: 'title',
      basketno: 'basket_id',
      budget_id: 'fund_id',
      entrydate: 'line.created_on',
      quantity: 'quantity',
      quantityreceived: 'quantity_received',
      listprice: 'price',
      replacementprice: 'price',
      ...withTaxForms('rrp', 'price'),
      ...withTaxForms('ecost', 'price'),
      ...withTaxForms('unitprice', PAID),
      datereceived: ofReceipts('MAX(received_on)'),
      datecancellationprinted: 'cancelled_on',
      cancellationreason: 'cancellation_reason',
      order_internalnote: 'line.staff_note',
      order_vendornote: 'line.vendor_note',
      claims_count: ofClaims('COUNT(*)'),
      claimed_date: ofClaims('MAX(claimed_on)'),
      parent_ordernumber: 'line.id',
      orderstatus:
        sqlText(`CASE WHEN cancelled_on IS NOT NULL AND quantity_received = 0 THEN 'cancelled'
        WHEN cancelled_on IS NOT NULL OR quantity_received >= quantity THEN 'complete' WHEN quantity_received > 0 THEN 'partial'
        WHEN ordered_on IS NOT NULL THEN 'ordered' ELSE 'new' END`),
      ...nullColumns(`deleted_biblionumber currency invoiceid freight created_by purchaseordernumber timestamp tax_rate_on_ordering tax_rate_on_receiving
        tax_value_on_ordering tax_value_on_receiving discount budgetdate sort1 sort2 sort1_authcat sort2_authcat uncertainprice subscriptionid line_item_id
        suppliers_reference_number suppliers_reference_qualifier suppliers_report estimated_delivery_date invoice_unitprice invoice_currency`),
    },
  },
  {
    name: 'aqorders_items',
    from: 'order_item',
    columns: { ordernumber: 'order_line_id', itemnumber: 'item_id', timestamp: 'NULL' },
  },
  {
    name: 'aqorders_claims',
    from: 'order_claim',
    columns: { id: 'id', ordernumber: 'order_line_id', claimed_on: 'claimed_on' },
  },
  {
    name: 'aqorder_users',
    from: 'order_follower',
    columns: { ordernumber: 'order_line_id', borrowernumber: 'patron_id' },
  },
];

const ofLine = (value: string): string =>
  `(SELECT ${value} FROM order_line WHERE order_line.id = order_line_id)`;

const SUGGESTIONS: KohaView = {
  name: 'suggestions',
  from: 'purchase_suggestion',
  columns: {
    suggestionid: 'id',
    suggestedby: 'patron_id',
    suggesteddate: 'suggested_on',
    manageddate: 'decided_on',
    accepteddate: "IF(status = 'ACCEPTED', decided_on, NULL)",
    rejecteddate: "IF(status = 'REJECTED', decided_on, NULL)",
    STATUS: "IF(status = 'PENDING', 'ASKED', status)",
    title: 'title',
    author: 'author',
    isbn: 'isbn',
    publishercode: 'publisher',
    copyrightdate: 'publication_year',
    publicationyear: 'publication_year',
    note: 'note',
    reason: 'reason',
    branchcode: '(SELECT library_code FROM patron WHERE patron.id = patron_id)',
    biblionumber: ofLine('record_id'),
    budgetid: ofLine('fund_id'),
    quantity: ofLine('quantity'),
    price: ofLine('price'),
    total: ofLine('quantity * price'),
    archived: '0',
    ...nullColumns(
      'managedby acceptedby rejectedby lastmodificationby lastmodificationdate staff_note date volumedesc place patronreason collectiontitle itemtype currency',
    ),
  },
};

const FREQUENCY_IDS = Object.fromEntries(
  Object.values(Frequency).map((name, index) => [name, index + 1]),
);

const SERIAL_VIEWS: KohaView[] = [
  {
    name: 'subscription',
    from: 'serial_subscription s JOIN record ON record.id = record_id',
    columns: {
      subscriptionid: 's.id',
      biblionumber: 'record_id',
      // Koha's table has no title, but its stock CSV profile names one.
      title: 'title',
      aqbooksellerid: 'vendor_id',
      branchcode: 'library_code',
      startdate: 'first_issue_on',
      firstacquidate: 'first_issue_on',
      enddate: 'ends_on',
      periodicity: sqlCase('frequency', FREQUENCY_IDS),
      graceperiod: 'grace_days',
      callnumber: 'call_number',
      itemtype: 'item_type_code',
      serialsadditems: 'item_type_code IS NOT NULL',
      internalnotes: 'note',
      closed: 'is_closed',
      ...nullColumns(`librarian cost aqbudgetid weeklength monthlength numberlength countissuesperunit notes status lastvalue1 innerloop1 lastvalue2 innerloop2
        lastvalue3 innerloop3 manualhistory irregularity skip_serialseq letter numberpattern locale distributedto location lastbranch staffdisplaycount
        opacdisplaycount reneweddate previousitemtype mana_id ccode published_on_template`),
    },
  },
  {
    name: 'subscription_frequencies',
    from: `${sqlRows(
      Object.values(Frequency).map((name) => {
        const { days, months } = STEPS[name];
        return {
          id: FREQUENCY_IDS[name],
          words: name.toLowerCase().replaceAll('_', ' '),
          unit: days ? 'day' : months ? 'month' : null,
          units: days ?? months ?? 1,
        };
      }),
    )} frequency`,
    columns: {
      id: 'id',
      description: sqlText('words'),
      displayorder: 'id',
      unit: sqlText('unit'),
      unitsperissue: 'units',
      issuesperunit: '1',
    },
  },
  {
    name: 'serial',
    from: 'serial_issue issue JOIN serial_subscription s ON s.id = subscription_id',
    columns: {
      serialid: 'issue.id',
      biblionumber: 'record_id',
      subscriptionid: 'subscription_id',
      serialseq: 'label',
      // Koha's codes for arrived, missing, stopped, claimed, late and expected.
      status: `CASE WHEN status = 'ARRIVED' THEN 2 WHEN status = 'MISSING' THEN 4 WHEN is_closed THEN 8 WHEN claim_count > 0 THEN 7
        WHEN DATEDIFF(CURDATE(), expected_on) > grace_days THEN 3 ELSE 1 END`,
      planneddate: 'COALESCE(received_on, expected_on)',
      publisheddate: 'expected_on',
      notes: 'issue.note',
      claimdate: 'claimed_on',
      claims_count: 'claim_count',
      ...nullColumns('serialseq_x serialseq_y serialseq_z publisheddatetext routingnotes'),
    },
  },
  {
    name: 'serialitems',
    from: 'serial_issue',
    where: 'item_id IS NOT NULL',
    columns: { itemnumber: 'item_id', serialid: 'id' },
  },
];

export const ACQUISITION_VIEWS: KohaView[] = [...ORDER_VIEWS, SUGGESTIONS, ...SERIAL_VIEWS];
