import { Preferences, RequestContext, switchPreference } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ItemStore } from '../items/item-store';
import type { Item } from '../items/item.entity';
import { Items } from '../items/items';
import type { Title } from './title';

const group = 'Public catalogue';

export const OPAC_SUPPRESSION = switchPreference(
  { name: 'OpacSuppression', group, description: 'Hide records whose 942$n is 1 from the public.' },
  false,
);

export const OPAC_SUPPRESSION_REDIRECT = switchPreference(
  {
    name: 'OpacSuppressionRedirect',
    group,
    description:
      'Tell someone who opens a hidden record that it is blocked, not that there is none.',
  },
  true,
);

/** The records that the public may see. Staff too get only those here. */
@Injectable()
export class Titles {
  constructor(
    private readonly items: Items,
    private readonly itemStore: ItemStore,
    private readonly preferences: Preferences,
  ) {}

  async byId(ctx: RequestContext, id: number): Promise<Title | null> {
    const record = await this.items.recordById(ctx, id);
    const isHidden = record?.isSuppressed && (await this.preferences.get(ctx, OPAC_SUPPRESSION));
    return isHidden ? null : record;
  }

  /** In the order given, less those that are hidden or gone. */
  async byIds(ctx: RequestContext, ids: number[]): Promise<Title[]> {
    const titles = await Promise.all(ids.map((id) => this.byId(ctx, id)));
    return titles.filter((title) => title !== null);
  }

  /** The SQL condition that a row of `record` under this alias is visible. */
  async visibility(ctx: RequestContext, alias: string): Promise<string> {
    return (await this.preferences.get(ctx, OPAC_SUPPRESSION))
      ? `NOT ${alias}.is_suppressed`
      : 'TRUE';
  }

  async isBlocked(ctx: RequestContext, id: number): Promise<boolean> {
    if (!(await this.preferences.get(ctx, OPAC_SUPPRESSION_REDIRECT))) return false;
    return (await this.items.recordById(ctx, id)) !== null && (await this.byId(ctx, id)) === null;
  }

  /** Its items, less the withdrawn. */
  async copiesOf(ctx: RequestContext, { id }: Pick<Title, 'id'>): Promise<Item[]> {
    const items = await ctx.load('items of record', id, (ids) =>
      this.itemStore.ofRecords(ctx, ids),
    );
    return items?.filter(({ withdrawnState }) => !withdrawnState) ?? [];
  }
}
