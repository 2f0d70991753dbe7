import { asPrintable } from '@carrel/card-creator';
import { POINTS_IN, rounded, type Size } from '@carrel/card-geometry';
import { quoted } from '@carrel/core';
import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';
import type { Values } from '../../moving/row-writer';
import { UniqueValues } from '../../moving/unique-values';
import { readLayout, unitOf } from './card-layout';

/** A bank card, in points. */
const USUAL_CARD: Size = { width: 243, height: 153 };

/** These tables also hold the item labels, which Carrel does not make. */
async function eachForCards(
  move: Move,
  table: string,
  key: string,
  visit: (row: KohaRow) => void,
): Promise<number> {
  let count = 0;
  await move.each(table, key, (row) => {
    if (row.text('creator')?.toLowerCase() === 'labels')
      return move.findings.note(
        'The layouts, templates and batches of item labels were not brought.',
      );
    count++;
    visit(row);
  });
  return count;
}

/** The unit, and each of Carrel's columns measured from one of Koha's. */
function measures(row: KohaRow, columns: Record<string, string>): Values {
  const { unit, factor } = unitOf(row.text('units'));
  const measured = Object.entries(columns).map(([own, kohas]) => [
    own,
    rounded((Number(row.raw(kohas)) || 0) * factor),
  ]);
  return { unit, ...Object.fromEntries(measured) };
}

/** Gives the size of the first template's cards. */
async function bringStock(move: Move): Promise<Size> {
  const profileIds = new Set<number | null>();
  const profiles = await eachForCards(move, 'printers_profile', 'profile_id', (row) => {
    const profile = {
      id: row.id,
      printer_name: row.text('printer_name') ?? 'Printer',
      paper_bin: row.text('paper_bin'),
      ...measures(row, { offset_x: 'offset_horz', offset_y: 'offset_vert' }),
      ...measures(row, { creep_x: 'creep_horz', creep_y: 'creep_vert' }),
    };
    move.add('printer_profile', profile, row);
    profileIds.add(row.id);
  });
  const [names, sizes] = [new UniqueValues(100), [] as Size[]];
  const templates = await eachForCards(move, 'creator_templates', 'template_id', (row) => {
    const template: Values = {
      id: row.id,
      name: names.claim(row, 'template_code', row.text('template_code') ?? 'Template'),
      description: row.text('template_desc'),
      column_count: Math.max(1, row.int('cols') ?? 1),
      row_count: Math.max(1, row.int('rows') ?? 1),
      profile_id: profileIds.has(row.int('profile_id')) ? row.int('profile_id') : null,
      ...measures(row, {
        page_width: 'page_width',
        page_height: 'page_height',
        card_width: 'label_width',
        card_height: 'label_height',
        left_margin: 'left_margin',
        top_margin: 'top_margin',
        column_gap: 'col_gap',
        row_gap: 'row_gap',
      }),
    };
    move.add('card_template', template, row);
    const points = (side: string): number =>
      Number(template[side]) * POINTS_IN[unitOf(row.text('units')).unit];
    sizes.push({ width: points('card_width'), height: points('card_height') });
  });
  move.tally('printerProfiles', profiles, 'printer_profile');
  move.tally('cardTemplates', templates, 'card_template');
  return sizes.find(({ width, height }) => width > 0 && height > 0) ?? USUAL_CARD;
}

async function bringLayouts(move: Move, card: Size): Promise<void> {
  const pictures = new Map<string, Size & { id: number }>();
  const [imageNames, names] = [new UniqueValues(100), new UniqueValues(100)];
  const images = await move.each('creator_images', 'image_id', async (row) => {
    const image = await asPrintable(row.bytes('imagefile'));
    if (!image.ok) return row.leftOut('imagefile', image.errors[0].message);
    const { bytes, mediaType, width, height } = image.value;
    const name = imageNames.claim(row, 'image_name', row.text('image_name') ?? 'Image');
    move.add('card_image', { id: row.id, name, width, height, bytes, media_type: mediaType }, row);
    pictures.set(name, { id: row.id, width, height });
  });
  const layouts = await eachForCards(move, 'creator_layouts', 'layout_id', (row) => {
    const { side, unit, elements, ...read } = readLayout(
      row.raw('layout_xml') ?? '',
      card,
      pictures,
    );
    for (const name of read.missing)
      row.repaired('layout_xml', `The image ${quoted(name)} is gone, and was taken off.`);
    const layout = {
      id: row.id,
      side,
      unit,
      elements: JSON.stringify(elements),
      name: names.claim(row, 'layout_name', row.text('layout_name') ?? 'Layout'),
      card_width: rounded(card.width / POINTS_IN[unit]),
      card_height: rounded(card.height / POINTS_IN[unit]),
      prints_outline: read.printsOutline,
      prints_grid: read.printsGrid,
    };
    move.add('card_layout', layout, row);
  });
  move.tally('cardImages', images, 'card_image');
  move.tally('cardLayouts', layouts, 'card_layout');
}

async function bringBatches(move: Move): Promise<void> {
  const batchIds = new Set<number>();
  const count = await eachForCards(move, 'creator_batches', 'label_id', (row) => {
    const [id, patronId] = [
      row.int('batch_id') || 1,
      move.parent(row, 'borrower_number', move.patrons),
    ];
    if (patronId === null) return;
    if (!batchIds.has(id)) {
      const name = row.text('description') ?? `Batch ${id}`;
      move.add('card_batch', { id, name, created_at: row.instant('timestamp') ?? move.now }, row);
      batchIds.add(id);
    }
    move.add('card_batch_member', { id: row.id, batch_id: id, patron_id: patronId }, row);
  });
  move.tally('cardBatchEntries', count, 'card_batch_member');
}

export const CARDS: Part = {
  step: 'Patron cards',
  reads: [
    'printers_profile',
    'creator_templates',
    'creator_images',
    'creator_layouts',
    'creator_batches',
  ],
  async bring(move) {
    await bringLayouts(move, await bringStock(move));
    await bringBatches(move);
  },
};
