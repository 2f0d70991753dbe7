import type { Transaction } from '@carrel/core';
import { CsvProfiles, CsvProfileUsage, type ProfileValues } from '@carrel/reports';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

const PROFILES: ProfileValues[] = [
  {
    name: 'Reading list',
    description: 'Titles, authors, ISBNs and subjects, for a spreadsheet.',
    content: 'Title=245$a|Author=100$a|ISBN=020$a|Subjects=650$a',
    subfieldSeparator: '; ',
  },
  {
    name: 'Shelf check',
    description: 'Each title with its first subject, and where its copies belong.',
    isStaffOnly: true,
    content: [
      'Title=245$a',
      'Subject=[% fields.650.0.a.0 %]',
      "Copies=[% FOREACH item IN fields.952 %][% item.p.0 %] at [% Branches.GetName(item.a.0) %][% '; ' UNLESS loop.last %][% END %]",
    ].join('|\n'),
  },
  {
    name: 'Replacement list',
    description: 'What it takes to order a lost item again.',
    usage: CsvProfileUsage.LOST_ITEMS,
    content:
      'Title=biblio.full_title|Author=biblio.author|ISBN=biblioitems.isbn|Barcode=items.barcode|Library=branches.branchname|Price=items.replacementprice',
  },
  {
    name: 'Order form',
    description: "A basket's lines, for a vendor's web shop.",
    usage: CsvProfileUsage.BASKET,
    content:
      'Order=aqorders.ordernumber|ISBN=biblioitems.isbn|Title=biblio.full_title|Author=biblio.author|Copies=aqorders.quantity|Fund=aqbudgets.budget_code',
  },
  {
    name: 'Orders to chase',
    description: 'Late orders, with how often each was claimed.',
    usage: CsvProfileUsage.LATE_ORDERS,
    content: [
      "[% cells = ['Vendor', 'Order', 'Title', 'Ordered', 'Claims']; cells.join(separator) %]",
      '[% FOREACH order IN orders -%]',
      '[% cells = [order.basket.bookseller.name, order.ordernumber, order.title, order.basket.closedate, order.claims.size] -%]',
      '[% cells.join(separator) %]',
      '[% END %]',
    ].join('\n'),
  },
  {
    name: 'Issues to chase',
    description: 'Late issues, with their vendors.',
    usage: CsvProfileUsage.LATE_ISSUES,
    content:
      'Vendor=aqbooksellers.name|Title=subscription.title|Issue=serial.serialseq|Due=serial.planneddate|Claims=serial.claims_count',
  },
];

export async function addDemoProfiles(
  app: INestApplicationContext,
  tx: Transaction,
): Promise<void> {
  for (const profile of PROFILES)
    demand(await app.get(CsvProfiles).create(tx, { encoding: 'utf-8-bom', ...profile }));
}
