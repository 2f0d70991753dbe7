import { ADMINISTRATION_LOG } from '@carrel/admin';
import {
  Database,
  type EditableTable,
  normaliseText,
  ok,
  quoted,
  RecordEditor,
  refuse,
  RequestContext,
  type Result,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { PatronPolicies } from '../../rules/patron-policy';
import { targetNamed, targetsOf } from '../columns/targets';
import { ColumnChoice, ValueChoice } from '../import-settings';

const MAX_MAPPINGS = 200;

@Entity('patron_import_mapping')
@ObjectType('PatronImportMapping', {
  description: 'How the files of one source are read, kept for next time.',
})
export class SavedMapping {
  @PrimaryColumn({ length: 80 })
  @Field({ description: 'What the wizard and `carrel patrons import --mapping` call it.' })
  name!: string;

  @Column('simple-json', { name: 'column_choices' })
  @Field(() => [ColumnChoice], { description: 'What each column fills.' })
  columns!: ColumnChoice[];

  @Column('simple-json', { name: 'value_choices' })
  @Field(() => [ValueChoice], { description: 'Values to replace.' })
  values!: ValueChoice[];
}

const MAPPING_TABLE: EditableTable<SavedMapping> = {
  entity: SavedMapping,
  key: 'name',
  noun: 'import mapping',
  auditModule: ADMINISTRATION_LOG,
};

@Injectable()
export class SavedMappings {
  constructor(
    private readonly db: Database,
    private readonly editor: RecordEditor,
    private readonly policies: PatronPolicies,
  ) {}

  all(ctx: RequestContext): Promise<SavedMapping[]> {
    return this.db.repository(ctx, SavedMapping).find({ order: { name: 'ASC' } });
  }

  async named(ctx: RequestContext, name: string): Promise<Result<SavedMapping>> {
    const mapping = await this.db.repository(ctx, SavedMapping).findOneBy({ name });
    if (mapping) return ok(mapping);
    const names = (await this.all(ctx)).map((each) => quoted(each.name)).join(', ') || 'none';
    return refuse(
      'NOT_FOUND',
      `No mapping is saved as ${quoted(name)}. Saved mappings: ${names}.`,
      'name',
    );
  }

  /** Replaces a mapping of the same name. */
  async save(ctx: RequestContext, mapping: SavedMapping): Promise<Result<SavedMapping>> {
    const targets = targetsOf(await this.policies.current(ctx));
    const unknown = [...mapping.columns, ...mapping.values].find(
      ({ target }) => target && !targetNamed(targets, target),
    );
    if (unknown)
      return refuse(
        'NOT_FOUND',
        `There is no patron field called ${quoted(unknown.target ?? '')}.`,
        'columns',
      );
    const name = normaliseText(mapping.name);
    const mappings = this.db.repository(ctx, SavedMapping);
    if (await mappings.existsBy({ name }))
      return this.editor.update(ctx, MAPPING_TABLE, name, mapping);
    if ((await mappings.count()) >= MAX_MAPPINGS) {
      return refuse('TOO_MANY', `At most ${MAX_MAPPINGS} mappings can be saved. Delete one first.`);
    }
    return this.editor.create(ctx, MAPPING_TABLE, mapping);
  }

  delete(ctx: RequestContext, name: string): Promise<Result<SavedMapping>> {
    return this.editor.delete(ctx, MAPPING_TABLE, name);
  }
}
