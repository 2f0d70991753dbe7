export { CardBatches } from './batches/card-batches';
export * from './card-creator.module';
export { CardImages } from './images/card-images';
export { CardLayouts } from './layouts/card-layouts';
export { type CardExport, CardExportState } from './printing/card-export.entity';
export { CardExports } from './printing/card-exports';
export { ExportFiles } from './printing/export-files';
export { asPrintable } from './images/printable-image';
export { type Paragraph, ProsePress } from './pdf/prose-press';
