import {
  ApiError,
  Database,
  List,
  type ListArgs,
  Lists,
  type Page,
  Preferences,
  type RequestContext,
  workflowPreference,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Like } from 'typeorm';
import { Heading } from './heading.entity';
import { headingKeyOf, type HeadingKind } from './record-headings';

export const BROWSE_HEADINGS = workflowPreference({
  name: 'BrowseHeadings',
  group: 'Catalogue',
  description: "Let staff browse the catalogue's authors and subjects.",
});

export const HEADING_LIST = new List<Heading>({
  name: 'Heading',
  node: Heading,
  key: 'key',
  sorts: { TEXT: ['key'], RECORD_COUNT: ['recordCount'] },
});

@Injectable()
export class Headings {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly preferences: Preferences,
  ) {}

  async page(ctx: RequestContext, kind: HeadingKind, args: ListArgs): Promise<Page<Heading>> {
    await this.demandInUse(ctx);
    // A key has no % or _, so it needs no escaping.
    const beginning = headingKeyOf(args.search ?? '');
    return this.lists.page(ctx, HEADING_LIST, args, (query) => {
      query.andWhere({ kind, ...(beginning && { key: Like(`${beginning}%`) }) });
    });
  }

  async find(ctx: RequestContext, kind: HeadingKind, key: string): Promise<Heading | null> {
    await this.demandInUse(ctx);
    return this.db.repository(ctx, Heading).findOneBy({ kind, key: headingKeyOf(key) });
  }

  private async demandInUse(ctx: RequestContext): Promise<void> {
    const off = await this.preferences.refusalIfOff(ctx, BROWSE_HEADINGS);
    if (off) throw new ApiError(off.errors[0].code, off.errors[0].message);
  }
}
