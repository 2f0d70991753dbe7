import {
  boundsOf,
  cardSizeOf,
  elementsOn,
  figure,
  filledIn,
  NO_CORRECTION,
  onePerPage,
  overflows,
  placesOn,
  POINTS_IN,
} from '@carrel/card-geometry';
import {
  ok,
  quoted,
  refuse,
  refuseAll,
  RequestContext,
  type Result,
  toRowId,
  type UserError,
  userError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { CardLayout } from '../layouts/card-layout.entity';
import { CardLayouts } from '../layouts/card-layouts';
import { CardFonts, type FontShelf, noFontHas } from '../pdf/card-fonts';
import type { PrintPlan } from '../pdf/card-press';
import { CardStocks, type NamedStock } from '../stock/card-stocks';
import type { CardExportInput } from './print-input';

/** Refuses what would spoil every card, before any is made. */
@Injectable()
export class PrintPlanner {
  constructor(
    private readonly stocks: CardStocks,
    private readonly layouts: CardLayouts,
    private readonly fonts: CardFonts,
  ) {}

  async plan(ctx: RequestContext, input: CardExportInput): Promise<Result<PrintPlan>> {
    const named = await this.stocks.named(ctx, input.stock);
    if (!named.ok) return named;
    const stock = input.onePerPage ? onePerPage(named.value) : named.value;
    const start = input.start ?? 1;
    if (start < 1 || start > placesOn(stock)) {
      const message = `The starting position must be from 1 to ${placesOn(stock)} on this stock.`;
      return refuse('INVALID', message, 'start');
    }
    // The template's profile is for the printer of its sheets, and not for a card printer.
    const { profileId = input.onePerPage ? null : named.value.profileId } = input;
    const correction =
      profileId == null ? NO_CORRECTION : await this.stocks.profile(ctx, toRowId(profileId));
    if (!correction) return refuse('NOT_FOUND', 'There is no such printer profile.', 'profileId');
    const sides: CardLayout[] = [];
    for (const field of ['layoutId', 'backLayoutId'] as const) {
      const id = input[field];
      if (id == null) continue;
      const layout = await this.layouts.find(ctx, { id: toRowId(id) });
      if (!layout) return refuse('NOT_FOUND', 'There is no such card layout.', field);
      const errors = [
        ...misfit(layout, named.value, field),
        ...unprintable(layout, await this.fonts.load(), field),
      ];
      if (errors.length > 0) return refuseAll(errors);
      sides.push(layout);
    }
    return ok({ stock, correction, sides, start });
  }
}

function misfit(layout: CardLayout, stock: NamedStock, field: string): UserError[] {
  const card = cardSizeOf(stock);
  const elements = elementsOn(layout, card);
  const index = elements.findIndex((element) => overflows(element, card));
  if (index < 0) return [];
  const { x, y, width, height } = boundsOf(elements[index]);
  const show = (points: number): string => figure(points / POINTS_IN[stock.unit], stock.unit);
  const message = [
    `The layout ${quoted(layout.name)} does not fit the cards of ${stock.name}, which are ${show(card.width)} by ${show(card.height)}.`,
    `Element ${index + 1} runs from ${show(x)} to ${show(x + width)} across, and from ${show(y)} to ${show(y + height)} up.`,
    layout.scalesToFit ? 'Move it.' : 'Move it, or let the layout stretch to other card sizes.',
  ];
  return [userError('DOES_NOT_FIT', message.join(' '), field)];
}

function unprintable({ name, elements }: CardLayout, shelf: FontShelf, field: string): UserError[] {
  const missing = elements.flatMap((element) =>
    element.kind === 'TEXT'
      ? shelf.missingFrom(
          filledIn(element.text, () => ''),
          element,
        )
      : [],
  );
  if (missing.length === 0) return [];
  const message = `The layout ${quoted(name)} can't be printed. ${noFontHas([...new Set(missing)])}`;
  return [userError('NO_FONT', message, field)];
}
