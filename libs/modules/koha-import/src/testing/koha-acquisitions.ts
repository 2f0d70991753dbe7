import type { KohaTables } from '@carrel/testing';

const SHARED: KohaTables = {
  aqbooksellers: [
    {
      id: 4,
      name: 'Quay Books',
      address1: '1 Quay',
      address2: 'Harbour',
      active: 1,
      deliverytime: 14,
    },
  ],
  aqcontacts: [
    { id: 2, booksellerid: 4, name: 'Desk', email: 'desk@example.org', orderacquisition: 1 },
  ],
  aqbudgetperiods: [
    { budget_period_id: 1, budget_period_description: '2027', budget_period_active: 1 },
  ],
  aqbudgets: [
    {
      budget_id: 7,
      budget_code: 'FIC',
      budget_name: 'Fiction',
      budget_amount: '500.000000',
      budget_period_id: 1,
    },
  ],
  aqbasket: [
    {
      basketno: 3,
      basketname: 'Winter',
      booksellerid: 4,
      creationdate: '2027-01-02',
      closedate: '2027-01-05',
      deliveryplace: 'HILL',
    },
  ],
  aqinvoices: [{ invoiceid: 1, invoicenumber: 'Q-1' }],
  aqorders_items: [{ ordernumber: 21, itemnumber: 1 }],
  aqorder_users: [{ ordernumber: 20, borrowernumber: 1 }],
  suggestions: [
    {
      suggestionid: 5,
      suggestedby: 1,
      title: 'Tides',
      STATUS: 'ORDERED',
      biblionumber: 1,
      suggesteddate: '2026-12-01',
    },
  ],
  subscription_frequencies: [{ id: 7, unit: 'month', unitsperissue: 1, issuesperunit: 1 }],
  subscription_numberpatterns: [
    {
      id: 2,
      numberingmethod: 'Vol. {X}, No. {Y}',
      add1: 1,
      every1: 12,
      add2: 1,
      every2: 1,
      whenmorethan2: 12,
    },
  ],
  subscription: [
    {
      subscriptionid: 9,
      biblionumber: 1,
      aqbooksellerid: 4,
      branchcode: 'QUAY',
      periodicity: 7,
      numberpattern: 2,
      lastvalue1: 8,
      lastvalue2: 12,
      enddate: '2027-03-31',
    },
  ],
  serial: [
    {
      serialid: 1,
      subscriptionid: 9,
      serialseq: 'Vol. 8, No. 11',
      status: 2,
      publisheddate: '2027-01-01',
      planneddate: '2027-01-04',
    },
    {
      serialid: 2,
      subscriptionid: 9,
      serialseq: 'Vol. 8, No. 12',
      status: 7,
      publisheddate: '2027-02-01',
      planneddate: '2027-02-01',
      claims_count: 1,
    },
  ],
};

const order = {
  basketno: 3,
  biblionumber: 1,
  budget_id: 7,
  ecost_tax_included: '12.500000',
  entrydate: '2027-01-02',
};
const awaited = { ...order, ordernumber: 20, quantity: 2, quantityreceived: 0 };
const received = {
  ...order,
  ordernumber: 21,
  quantity: 1,
  quantityreceived: 1,
  unitprice_tax_included: '11.990000',
  datereceived: '2027-01-20',
  invoiceid: 1,
};

/** The same orders, suggestion and subscription in the schema of 2019 and in today's. */
export const OLD_ACQUISITIONS: KohaTables = {
  ...SHARED,
  aqorders: [{ ...awaited, claims_count: 1, claimed_date: '2027-02-10' }, received],
};

export const CURRENT_ACQUISITIONS: KohaTables = {
  ...SHARED,
  aqorders: [awaited, received],
  aqorders_claims: [{ id: 1, ordernumber: 20, claimed_on: '2027-02-10 15:00:00' }],
};

export const ACQUISITIONS_QUERY = `{
  funds { nodes { period ordered spent available } }
  orderLines { nodes { status claimedOn receipts { invoiceNumber } basket { libraryCode vendor { address orderContact { name } } } } }
  serialIssues { nodes { label status claimCount } }
}`;

const basket = {
  libraryCode: 'HILL',
  vendor: { address: '1 Quay\nHarbour', orderContact: { name: 'Desk' } },
};

/** What the query gives after the move and a night. */
export const MOVED_ACQUISITIONS = {
  funds: { nodes: [{ period: '2027', ordered: '25.00', spent: '11.99', available: '463.01' }] },
  orderLines: {
    nodes: [
      { status: 'ORDERED', claimedOn: ['2027-02-10'], receipts: [], basket },
      { status: 'COMPLETE', claimedOn: [], receipts: [{ invoiceNumber: 'Q-1' }], basket },
    ],
  },
  serialIssues: {
    nodes: [
      { label: 'Vol. 8, No. 11', status: 'ARRIVED', claimCount: 0 },
      { label: 'Vol. 8, No. 12', status: 'EXPECTED', claimCount: 1 },
      { label: 'Vol. 9, No. 1', status: 'EXPECTED', claimCount: 0 },
    ],
  },
};
