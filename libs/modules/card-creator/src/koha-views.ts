import { type KohaView, localTime, nullColumns } from '@carrel/core';

const CREATOR = { creator: "'Patroncards'" };

export const CARD_VIEWS: KohaView[] = [
  {
    name: 'creator_batches',
    from: 'card_batch_member',
    columns: {
      label_id: 'id',
      batch_id: 'batch_id',
      description: '(SELECT name FROM card_batch WHERE card_batch.id = batch_id)',
      borrower_number: 'patron_id',
      timestamp: `(SELECT ${localTime('created_at')} FROM card_batch WHERE card_batch.id = batch_id)`,
      ...CREATOR,
      ...nullColumns('item_number branch_code'),
    },
  },
  {
    name: 'creator_layouts',
    from: 'card_layout',
    columns: {
      layout_id: 'id',
      layout_name: 'name',
      units: 'unit',
      guidebox: 'prints_outline',
      ...CREATOR,
      ...nullColumns(`layout_xml barcode_type start_label printing_type oblique_title font font_size
        scale_width scale_height callnum_split text_justify format_string`),
    },
  },
  {
    name: 'creator_templates',
    from: 'card_template',
    columns: {
      template_id: 'id',
      profile_id: 'profile_id',
      template_code: 'name',
      template_desc: 'description',
      page_width: 'page_width',
      page_height: 'page_height',
      label_width: 'card_width',
      label_height: 'card_height',
      top_margin: 'top_margin',
      left_margin: 'left_margin',
      cols: 'column_count',
      rows: 'row_count',
      col_gap: 'column_gap',
      row_gap: 'row_gap',
      units: 'unit',
      ...CREATOR,
      ...nullColumns('top_text_margin left_text_margin'),
    },
  },
  {
    name: 'printers_profile',
    from: 'printer_profile',
    columns: {
      profile_id: 'id',
      printer_name: 'printer_name',
      template_id:
        '(SELECT MIN(t.id) FROM card_template t WHERE t.profile_id = printer_profile.id)',
      paper_bin: 'paper_bin',
      offset_horz: 'offset_x',
      offset_vert: 'offset_y',
      creep_horz: 'creep_x',
      creep_vert: 'creep_y',
      units: 'unit',
      ...CREATOR,
    },
  },
  {
    name: 'creator_images',
    from: 'card_image',
    columns: { image_id: 'id', image_name: 'name', imagefile: 'bytes' },
  },
];
