import type { TemplateData, TemplateObject, TemplateTables } from '../syntax';
import { type Row, rowIn, rowsIn } from '../writing/data/shapes';

const TO_VENDORS = ['orderacquisition', 'claimacquisition', 'claimissues'];

function titleTables(biblio: Row | null): TemplateTables {
  return { biblio, biblioitems: rowIn(biblio?.biblioitem) };
}

function orderTables(order: Row | null): TemplateTables {
  return {
    aqorders: order,
    aqbasket: rowIn(order?.basket),
    aqbudgets: rowIn(order?.fund),
    ...titleTables(rowIn(order?.biblio)),
  };
}

/** Koha's tables and its `<order>` rows, from the values of a notice about orders, serials or a suggestion. */
export function acquisitionData(
  module: string,
  values: TemplateObject = {},
  borrower: Row | null,
): TemplateData {
  if (module === 'suggestions' || module === 'acquisition') {
    const biblio = rowIn(values.biblio ?? rowIn(values.order)?.biblio);
    return {
      variables: { biblio, biblioitem: rowIn(biblio?.biblioitem) },
      tables: {
        suggestions: rowIn(values.suggestion),
        ...orderTables(rowIn(values.order)),
        ...titleTables(biblio),
      },
    };
  }
  if (!TO_VENDORS.includes(module)) return {};
  const issues = rowsIn(values.serials).map((serial) => ({
    serial,
    subscription: rowIn(serial.subscription),
    ...titleTables(rowIn(serial.biblio)),
  }));
  // The letter is filed under its sender, who is thereby still known when it is written again at sending.
  const { firstname = null, surname = null, email = null } = borrower ?? {};
  return {
    variables: { librarian: borrower },
    tables: {
      aqbooksellers: rowIn(values.bookseller),
      aqcontacts: rowIn(values.contact),
      ...(values.basket != null && { aqbasket: rowIn(values.basket) }),
    },
    repeat: { order: [...rowsIn(values.orders).map(orderTables), ...issues] },
    substitute: {
      LibrarianFirstname: firstname,
      LibrarianSurname: surname,
      LibrarianEmailaddress: email,
    },
  };
}
