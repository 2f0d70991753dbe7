import { ChangeWordings, type ModuleManifest, PLAIN_WORDING } from '@carrel/core';
import { PatronsModule } from '@carrel/patrons';
import { Module } from '@nestjs/common';
import { CardBatch } from './batches/card-batch.entity';
import { CardBatches } from './batches/card-batches';
import { CardBatchesResolver } from './batches/card-batches.resolver';
import { CardFilesController } from './card-files.controller';
import { CARDS_LOG } from './cards-api';
import { CardImage } from './images/card-image.entity';
import { CardImages, IMAGE_LIMIT } from './images/card-images';
import { CardImagesResolver } from './images/card-images.resolver';
import { CARD_VIEWS } from './koha-views';
import { CardFields } from './layouts/card-fields';
import { CardLayout } from './layouts/card-layout.entity';
import { CardLayouts, LAYOUT } from './layouts/card-layouts';
import { CardLayoutsResolver } from './layouts/card-layouts.resolver';
import { CardSamples } from './layouts/card-samples';
import { CardSamplesResolver } from './layouts/card-samples.resolver';
import { describeElement } from './layouts/layout-rules';
import { CardTables1797748400000 } from './migrations/card-tables';
import { CardFonts } from './pdf/card-fonts';
import { ProsePress } from './pdf/prose-press';
import { CardExport } from './printing/card-export.entity';
import { CardExports } from './printing/card-exports';
import { CardExportsResolver } from './printing/card-exports.resolver';
import { ExportFiles } from './printing/export-files';
import { ExportRunner } from './printing/export-runner';
import { PrintPlanner } from './printing/print-planner';
import {
  ScreenCardResolver,
  VIRTUAL_CARD,
  VIRTUAL_CARD_BARCODE,
} from './screen/screen-card.resolver';
import { CardStocks } from './stock/card-stocks';
import { CardTemplatesResolver } from './stock/card-templates.resolver';
import { PrinterProfilesResolver } from './stock/printer-profiles.resolver';
import { CardTemplate, PrinterProfile } from './stock/stock.entities';

@Module({
  imports: [PatronsModule],
  controllers: [CardFilesController],
  providers: [
    CardBatches,
    CardBatchesResolver,
    CardExports,
    CardExportsResolver,
    CardFields,
    CardFonts,
    CardImages,
    CardImagesResolver,
    CardLayouts,
    CardLayoutsResolver,
    CardSamples,
    CardSamplesResolver,
    CardStocks,
    CardTemplatesResolver,
    ExportFiles,
    ExportRunner,
    PrinterProfilesResolver,
    PrintPlanner,
    ProsePress,
    ScreenCardResolver,
  ],
  exports: [ProsePress],
})
export class CardCreatorModule {
  constructor(wordings: ChangeWordings) {
    wordings.register(LAYOUT, {
      ...PLAIN_WORDING,
      value: (field, value) =>
        Array.isArray(value)
          ? value.map(describeElement).join('; ')
          : PLAIN_WORDING.value(field, value),
    });
  }
}

export const CARD_CREATOR: ModuleManifest = {
  module: CardCreatorModule,
  entities: [CardBatch, CardExport, CardImage, CardLayout, CardTemplate, PrinterProfile],
  migrations: [CardTables1797748400000],
  views: CARD_VIEWS,
  preferences: [IMAGE_LIMIT, VIRTUAL_CARD, VIRTUAL_CARD_BARCODE],
  logs: [CARDS_LOG],
};
