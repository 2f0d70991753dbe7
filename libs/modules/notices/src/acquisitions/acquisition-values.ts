import { ACQUISITIONS } from '@carrel/acquisitions';
import { CATALOG } from '@carrel/catalog';
import type { Row } from '../writing/data/shapes';

// What the editor offers and previews for the notices of this folder.

/** With every column of its view, as a real row has. */
function sampleOf(view: string, values: Row): Row {
  const { columns = {} } =
    [...ACQUISITIONS.views, ...CATALOG.views].find(({ name }) => name === view) ?? {};
  return { ...Object.fromEntries(Object.keys(columns).map((name) => [name, null])), ...values };
}

const biblioOf = (title: string, author: string | null, numbers: Row): Row =>
  sampleOf('biblio', {
    biblionumber: 1,
    title,
    full_title: title,
    author,
    biblioitem: sampleOf('biblioitems', { publishercode: 'Sample Press', ...numbers }),
  });

const BOOKSELLER = sampleOf('aqbooksellers', {
  id: 1,
  name: 'Sample Books',
  address1: '1 Sample Street',
  address2: 'Sampleton',
  phone: '555-0199',
  accountnumber: 'C-1042',
});
const BASKET = sampleOf('aqbasket', {
  basketno: 12,
  basketname: 'Spring fiction',
  closedate: '2027-01-15',
  bookseller: BOOKSELLER,
});
const BIBLIO = biblioOf('A sample title', 'Quill, Ada', { isbn: '9780000000002' });

const orderOf = (ordernumber: number, quantity: number, listprice: string, biblio: Row): Row =>
  sampleOf('aqorders', {
    ...{
      ordernumber,
      quantity,
      listprice,
      biblio,
      title: biblio.title,
      ecost: listprice,
      quantityreceived: 0,
      basketno: 12,
    },
    basket: BASKET,
    fund: sampleOf('aqbudgets', { budget_code: 'FIC', budget_name: 'Fiction' }),
    claims: [],
  });

const ORDERS = [
  orderOf(101, 2, '18.50', BIBLIO),
  orderOf(102, 1, '32.00', biblioOf('Another sample title', 'Nib, Ben', { isbn: '9780000000019' })),
];

const TO_VENDOR = {
  bookseller: {
    label: 'Vendor',
    handlebars: '{{bookseller.name}}',
    koha: '<<aqbooksellers.name>>',
    sample: BOOKSELLER,
  },
  contact: {
    label: "Vendor's contact",
    handlebars: '{{contact.name}}',
    koha: '<<aqcontacts.name>>',
    sample: sampleOf('aqcontacts', { name: 'Sam Sample', email: 'orders@vendor.example' }),
  },
};

export const ORDER_CLAIM_VALUES = {
  ...TO_VENDOR,
  orders: {
    label: 'List of orders',
    handlebars:
      '{{#each orders}}\n{{ordernumber}}: {{quantity}} × {{title}}, {{money listprice}}\n{{/each}}\n',
    koha: '<order><<aqorders.ordernumber>>: <<aqorders.quantity>> × <<biblio.title>>, <<aqorders.listprice>></order>\n',
    sample: ORDERS,
  },
};

export const ORDER_VALUES = {
  ...ORDER_CLAIM_VALUES,
  basket: {
    label: 'Basket',
    handlebars: '{{basket.basketname}}',
    koha: '<<aqbasket.basketname>>',
    sample: BASKET,
  },
};

export const ISSUE_CLAIM_VALUES = {
  ...TO_VENDOR,
  serials: {
    label: 'List of issues',
    handlebars:
      '{{#each serials}}\n{{subscription.title}}, {{serialseq}}, {{date planneddate}}\n{{/each}}\n',
    koha: '<order><<biblio.title>>, <<serial.serialseq>>, <<serial.planneddate>></order>\n',
    sample: [
      sampleOf('serial', {
        serialseq: 'Vol. 4, No. 2',
        planneddate: '2027-02-01',
        publisheddate: '2027-02-01',
        biblio: biblioOf('Sample Monthly', null, { issn: '0000-0019' }),
        subscription: sampleOf('subscription', { subscriptionid: 3, title: 'Sample Monthly' }),
      }),
    ],
  },
};

export const RECEIVED_VALUES = {
  order: {
    label: 'The order',
    handlebars: '{{order.ordernumber}}: {{order.title}}',
    koha: '<<aqorders.ordernumber>>: <<biblio.title>>',
    sample: { ...ORDERS[0], quantityreceived: 2 },
  },
};

export const SUGGESTION_VALUES = {
  suggestion: {
    label: 'The suggestion',
    handlebars: '{{suggestion.title}}, {{suggestion.author}}\n{{suggestion.reason}}\n',
    koha: '<<suggestions.title>>, <<suggestions.author>>\n<<suggestions.reason>>\n',
    sample: sampleOf('suggestions', {
      suggestionid: 1,
      title: 'A sample title',
      author: 'Ada Quill',
      suggesteddate: '2027-01-15',
      reason: 'A sample answer from the library.',
    }),
  },
  biblio: {
    label: 'Its record, once it is ordered',
    handlebars: '{{biblio.title}}',
    koha: '<<biblio.title>>',
    sample: BIBLIO,
  },
};
