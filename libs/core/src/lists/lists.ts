import { Injectable } from '@nestjs/common';
import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import type { RequestContext } from '../context/request-context';
import { Database } from '../database/database';
import type { List, ListArgs, Page } from './list';

@Injectable()
export class Lists {
  constructor(private readonly db: Database) {}

  /** One page of a list. `narrow` adds the service's own conditions, on the alias `node`. */
  page<T extends ObjectLiteral>(
    ctx: RequestContext,
    list: List<T>,
    args: ListArgs<object>,
    narrow?: (query: SelectQueryBuilder<T>) => void,
  ): Promise<Page<T>> {
    const query = this.db.repository(ctx, list.entity).createQueryBuilder('node');
    narrow?.(query);
    return list.page(query, args);
  }
}
