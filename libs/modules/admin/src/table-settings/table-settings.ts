import {
  AuditLog,
  changesTo,
  Database,
  indexBy,
  ok,
  refuse,
  RequestContext,
  type Result,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, Int, ObjectType } from '@nestjs/graphql';
import { Column, Entity, In, PrimaryColumn } from 'typeorm';
import { ADMINISTRATION_LOG } from '../admin-log';

const EVERYONE = 0;
const MAX_TABLES = 500;
const NAME = /^[\w.:-]{1,64}$/;

@Entity('table_setting')
@ObjectType({ description: 'How one table of the staff console is laid out.' })
export class TableSetting {
  @PrimaryColumn()
  ownerId!: number;

  @PrimaryColumn()
  @Field({ description: 'Which table.' })
  tableId!: string;

  @Column('simple-json')
  @Field(() => [String], { description: 'The ids of the columns that are left out.' })
  hiddenColumns!: string[];

  @Column()
  @Field(() => Int, { description: 'Rows on a page.' })
  pageSize!: number;
}

type Layout = Omit<TableSetting, 'ownerId'>;

@Injectable()
export class TableSettings {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditLog,
  ) {}

  /** The caller's own layouts, and the library's for the tables that they have not changed. */
  async forCaller(ctx: RequestContext): Promise<TableSetting[]> {
    const settings = await this.db
      .repository(ctx, TableSetting)
      .find({ where: { ownerId: In([EVERYONE, ownerOf(ctx)]) }, order: { ownerId: 'ASC' } });
    return [...indexBy(settings, ({ tableId }) => tableId).values()];
  }

  saveOwn(ctx: RequestContext, layout: Layout): Promise<Result<null>> {
    return this.save(ctx, { ...layout, ownerId: ownerOf(ctx) });
  }

  saveForEveryone(ctx: RequestContext, layout: Layout): Promise<Result<null>> {
    return this.db.transaction(ctx, async (tx) => {
      const key = { ownerId: EVERYONE, tableId: layout.tableId };
      const before = await this.db.repository(tx, TableSetting).findOneBy(key);
      const changes = changesTo(before ?? {}, layout);
      await this.audit.record(tx, ADMINISTRATION_LOG, [
        {
          action: 'MODIFY',
          subjectType: 'table setting',
          subjectId: layout.tableId.slice(0, 64),
          changes,
        },
      ]);
      return this.save(tx, { ...layout, ...key });
    });
  }

  async resetOwn(ctx: RequestContext, tableId: string): Promise<Result<null>> {
    await this.db.repository(ctx, TableSetting).delete({ ownerId: ownerOf(ctx), tableId });
    return ok();
  }

  private async save(ctx: RequestContext, setting: TableSetting): Promise<Result<null>> {
    const { ownerId, tableId, hiddenColumns, pageSize } = setting;
    if (
      hiddenColumns.length > 200 ||
      ![tableId, ...hiddenColumns].every((name) => NAME.test(name))
    ) {
      return refuse(
        'INVALID',
        'Give at most 200 ids, each of at most 64 letters, digits or . : _ -',
      );
    }
    if (pageSize < 1 || pageSize > 1000) {
      return refuse('INVALID', 'A page holds from 1 to 1,000 rows.', 'pageSize');
    }
    const settings = this.db.repository(ctx, TableSetting);
    if ((await settings.countBy({ ownerId })) >= MAX_TABLES) {
      return refuse('TOO_MANY', `At most ${MAX_TABLES} tables can have settings.`);
    }
    await settings.upsert(setting, ['ownerId', 'tableId']);
    return ok();
  }
}

function ownerOf(ctx: RequestContext): number {
  return ctx.actor?.id ?? -1;
}
