import { Database, groupBy, indexBy, type RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';

export interface KohaRow {
  [column: string]: string | number | null | KohaRow | KohaRow[];
}

const KEYS = {
  aqbooksellers: 'id',
  aqcontacts: 'id',
  aqbasket: 'basketno',
  aqbudgets: 'budget_id',
  aqorders: 'ordernumber',
  suggestions: 'suggestionid',
  subscription: 'subscriptionid',
  serial: 'serialid',
  biblio: 'biblionumber',
  biblioitems: 'biblionumber',
};

type View = keyof typeof KEYS;

/** A message stores these as JSON. Amounts lose their padding, and instants, which are in UTC, are left empty. */
function plain(row: KohaRow): KohaRow {
  const cells = Object.entries(row).map(([column, value]) => {
    if (value instanceof Date) return [column, null];
    const isAmount =
      typeof value === 'string' &&
      /price|cost|rrp|amount/.test(column) &&
      /^-?\d+\.\d{3,}$/.test(value);
    return [column, isAmount ? value.replace(/(\.\d\d\d*?)0*$/, '$1') : value];
  });
  return Object.fromEntries(cells);
}

/** Rows of the Koha views with their relations, as notices and the late-order profiles read them. */
@Injectable()
export class KohaRows {
  constructor(private readonly db: Database) {}

  async one(ctx: RequestContext, view: View, id: unknown): Promise<KohaRow | null> {
    return (await this.read(ctx, view, [id])).get(id) ?? null;
  }

  /** With its `biblioitem`. */
  async biblio(ctx: RequestContext, id: unknown): Promise<KohaRow | null> {
    return (await this.biblios(ctx, [id])).get(id) ?? null;
  }

  /** In the order given, each with its `biblio`, `basket`, `fund` and `claims`. */
  async orders(ctx: RequestContext, ids: number[]): Promise<KohaRow[]> {
    const found = await this.read(ctx, 'aqorders', ids);
    const rows = ids.map((id) => found.get(id)).filter((row) => row !== undefined);
    const biblios = await this.biblios(
      ctx,
      rows.map((row) => row['biblionumber']),
    );
    const baskets = await this.read(
      ctx,
      'aqbasket',
      rows.map((row) => row['basketno']),
    );
    const vendors = await this.read(
      ctx,
      'aqbooksellers',
      [...baskets.values()].map((row) => row['booksellerid']),
    );
    const funds = await this.read(
      ctx,
      'aqbudgets',
      rows.map((row) => row['budget_id']),
    );
    const claims = groupBy(
      await this.db.query<KohaRow>(
        ctx,
        'SELECT * FROM aqorders_claims WHERE ordernumber IN (?) ORDER BY id',
        [[0, ...ids]],
      ),
      (claim) => claim['ordernumber'],
    );
    return rows.map((row) => {
      const basket = baskets.get(row['basketno']) ?? {};
      return {
        ...row,
        biblio: biblios.get(row['biblionumber']) ?? null,
        basket: { ...basket, bookseller: vendors.get(basket['booksellerid']) ?? null },
        fund: funds.get(row['budget_id']) ?? null,
        claims: claims.get(row['ordernumber']) ?? [],
      };
    });
  }

  /** In the order given, each with its `biblio` and `subscription`. */
  async serials(ctx: RequestContext, ids: number[]): Promise<KohaRow[]> {
    const found = await this.read(ctx, 'serial', ids);
    const rows = ids.map((id) => found.get(id)).filter((row) => row !== undefined);
    const biblios = await this.biblios(
      ctx,
      rows.map((row) => row['biblionumber']),
    );
    const subscriptions = await this.read(
      ctx,
      'subscription',
      rows.map((row) => row['subscriptionid']),
    );
    return rows.map((row) => ({
      ...row,
      biblio: biblios.get(row['biblionumber']) ?? null,
      subscription: subscriptions.get(row['subscriptionid']) ?? null,
    }));
  }

  private async biblios(ctx: RequestContext, ids: unknown[]): Promise<Map<unknown, KohaRow>> {
    const [biblios, details] = [
      await this.read(ctx, 'biblio', ids),
      await this.read(ctx, 'biblioitems', ids),
    ];
    for (const [id, biblio] of biblios) biblio['biblioitem'] = details.get(id) ?? null;
    return biblios;
  }

  private async read(
    ctx: RequestContext,
    view: View,
    ids: unknown[],
  ): Promise<Map<unknown, KohaRow>> {
    const rows = await this.db.query<KohaRow>(
      ctx,
      `SELECT * FROM \`${view}\` WHERE ${KEYS[view]} IN (?)`,
      [[0, ...new Set(ids)]],
    );
    return indexBy(rows.map(plain), (row) => row[KEYS[view]]);
  }
}
