import {
  Database,
  type EditableTable,
  List,
  RecordEditor,
  RequestContext,
  type Result,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { CARDS_LOG } from '../cards-api';
import { CardFields } from './card-fields';
import { CardLayout, type CardLayoutInput } from './card-layout.entity';
import { layoutErrors, withDefaults } from './layout-rules';

export const LAYOUT_LIST = new List<CardLayout>({
  name: 'CardLayout',
  node: CardLayout,
  key: 'id',
  sorts: { NAME: ['name'], SIDE: ['side', 'name'] },
  searches: ['name'],
});

export const LAYOUT = 'card layout';

@Injectable()
export class CardLayouts {
  private readonly table: EditableTable<CardLayout> = {
    entity: CardLayout,
    key: 'id',
    noun: LAYOUT,
    uniqueField: 'name',
    auditModule: CARDS_LOG,
    check: async (layout, tx) => {
      // Shared locks keep an image from being deleted while a layout takes it up.
      const sql = 'SELECT id FROM card_image LOCK IN SHARE MODE';
      const images = await this.db.query<{ id: number }>(tx, sql);
      const imageIds = new Set(images.map(({ id }) => String(id)));
      return layoutErrors(layout, { fields: await this.fields.known(tx), imageIds });
    },
  };

  constructor(
    private readonly db: Database,
    private readonly editor: RecordEditor,
    private readonly fields: CardFields,
  ) {}

  find(ctx: RequestContext, where: { id: number } | { name: string }): Promise<CardLayout | null> {
    return this.db.repository(ctx, CardLayout).findOneBy(where);
  }

  all(ctx: RequestContext): Promise<CardLayout[]> {
    return this.db.repository(ctx, CardLayout).find({ order: { name: 'ASC' } });
  }

  create(ctx: RequestContext, input: CardLayoutInput): Promise<Result<CardLayout>> {
    const elements = (input.elements ?? []).map(withDefaults);
    return this.editor.create(ctx, this.table, { ...input, elements });
  }

  update(ctx: RequestContext, id: number, input: CardLayoutInput): Promise<Result<CardLayout>> {
    const elements = input.elements === null ? [] : input.elements?.map(withDefaults);
    return this.editor.update(ctx, this.table, id, { ...input, elements });
  }

  delete(ctx: RequestContext, id: number): Promise<Result<CardLayout>> {
    return this.editor.delete(ctx, this.table, id);
  }
}
