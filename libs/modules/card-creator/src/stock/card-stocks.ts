import {
  figure,
  POINTS_IN,
  presetNamed,
  type Stock,
  STOCK_PRESETS,
  stockFaults,
} from '@carrel/card-geometry';
import {
  Database,
  type EditableTable,
  indexBy,
  List,
  ok,
  quoted,
  refuse,
  RequestContext,
  type Result,
  type UserError,
  userError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { CARDS_LOG } from '../cards-api';
import { CardTemplate, PrinterProfile } from './stock.entities';

export const TEMPLATE_LIST = new List<CardTemplate>({
  name: 'CardTemplate',
  node: CardTemplate,
  key: 'id',
  sorts: { NAME: ['name'] },
  searches: ['name', 'description'],
});

export const PROFILE_LIST = new List<PrinterProfile>({
  name: 'PrinterProfile',
  node: PrinterProfile,
  key: 'id',
  sorts: { PRINTER_NAME: ['printerName', 'paperBin'] },
  searches: ['printerName', 'paperBin'],
});

export const TEMPLATE_TABLE: EditableTable<CardTemplate> = {
  entity: CardTemplate,
  key: 'id',
  noun: 'card template',
  uniqueField: 'name',
  auditModule: CARDS_LOG,
  check: async (template, tx) => {
    const { name, profileId: id } = template;
    const errors = gridErrors(template);
    if (name && presetNamed(name))
      errors.push(userError('TAKEN', 'A preset has this name. Choose another.', 'name'));
    if (id != null && !(await tx.manager.existsBy(PrinterProfile, { id })))
      errors.push(userError('NOT_FOUND', 'There is no such printer profile.', 'profileId'));
    return errors;
  },
};

const MAX_CORRECTION = 2 * POINTS_IN.INCH;

export const PROFILE_TABLE: EditableTable<PrinterProfile> = {
  entity: PrinterProfile,
  key: 'id',
  noun: 'printer profile',
  auditModule: CARDS_LOG,
  inUseWhile: 'a card template has it',
  check: (profile) => {
    const most = MAX_CORRECTION / POINTS_IN[profile.unit];
    const message = `A correction can be at most ${figure(most, profile.unit)} either way.`;
    return (['offsetX', 'offsetY', 'creepX', 'creepY'] as const)
      .filter((field) => Math.abs(profile[field]) > most)
      .map((field) => userError('INVALID', message, field));
  },
};

/** A measure that is missing is reported as required, and not a second time here. */
function gridErrors(template: CardTemplate): UserError[] {
  return (template.unit ? stockFaults(template) : [])
    .filter(({ field }) => template[field] != null)
    .map(({ field, message }) => userError('INVALID', message, field));
}

export type NamedStock = Stock & { name: string; profileId?: number | null };

@Injectable()
export class CardStocks {
  constructor(private readonly db: Database) {}

  /** A preset or a saved template. */
  async named(ctx: RequestContext, name: string): Promise<Result<NamedStock>> {
    const templates = this.db.repository(ctx, CardTemplate);
    const found = presetNamed(name) ?? (await templates.findOneBy({ name: name.trim() }));
    if (found) return ok(found);
    const known = [
      ...STOCK_PRESETS.flatMap((preset) => [preset.name, ...preset.aliases]),
      ...(await templates.find({ order: { name: 'ASC' } })).map((template) => template.name),
    ];
    const message = `There is no stock called ${quoted(name)}. The known ones are ${known.join(', ')}.`;
    return refuse('NOT_FOUND', message, 'stock');
  }

  profile(ctx: RequestContext, id: number): Promise<PrinterProfile | null> {
    return ctx.load('printer profile', id, async (ids) =>
      indexBy(await this.db.find(ctx, PrinterProfile, ids), (profile) => profile.id),
    );
  }
}
