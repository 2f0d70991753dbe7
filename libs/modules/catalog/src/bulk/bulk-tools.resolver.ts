import { BatchPayload, Ctx, InputArg, RequestContext, Requires, toPayload } from '@carrel/core';
import { Args, InputType, Mutation, OmitType, PartialType, Resolver } from '@nestjs/graphql';
import { Item } from '../items/item.entity';
import { ItemDeletion } from './deletion/item-deletion';
import { RecordDeletion } from './deletion/record-deletion';
import { ItemModification } from './modification/item-modification';
import { MarcAction } from './modification/marc-action';
import { RecordModification } from './modification/record-modification';
import { CatalogSelection } from './selection/catalog-selection';

const THEN = 'Follow it with `batchProgress`, then `batchApply`.';

@InputType({ description: 'What every item gets. A field left out stays, and null clears it.' })
class ItemModificationInput extends PartialType(OmitType(Item, ['id', 'barcode'], InputType)) {}

const SelectionArg = (): ParameterDecorator =>
  Args('selection', { description: 'What the tool works on.' });

@Resolver()
export class BulkToolsResolver {
  constructor(
    private readonly itemModification: ItemModification,
    private readonly itemDeletion: ItemDeletion,
    private readonly recordModification: RecordModification,
    private readonly recordDeletion: RecordDeletion,
  ) {}

  @Mutation(() => BatchPayload, {
    description: `Starts the preview of giving many items the same values. ${THEN}`,
  })
  @Requires('tools.items_batchmod')
  async itemModificationPreview(
    @Ctx() ctx: RequestContext,
    @SelectionArg() selection: CatalogSelection,
    @InputArg() input: ItemModificationInput,
  ): Promise<BatchPayload> {
    return toPayload('batch', await this.itemModification.start(ctx, selection, input));
  }

  @Mutation(() => BatchPayload, {
    description: `Starts the preview of deleting many items. ${THEN}`,
  })
  @Requires('tools.items_batchdel')
  async itemDeletionPreview(
    @Ctx() ctx: RequestContext,
    @SelectionArg() selection: CatalogSelection,
  ): Promise<BatchPayload> {
    return toPayload('batch', await this.itemDeletion.start(ctx, selection));
  }

  @Mutation(() => BatchPayload, {
    description: `Starts the preview of changing the MARC of many records. ${THEN}`,
  })
  @Requires('tools.records_batchmod')
  async recordModificationPreview(
    @Ctx() ctx: RequestContext,
    @SelectionArg() selection: CatalogSelection,
    @Args('actions', { type: () => [MarcAction], description: 'Up to 20, done in order.' })
    actions: MarcAction[],
  ): Promise<BatchPayload> {
    return toPayload('batch', await this.recordModification.start(ctx, selection, actions));
  }

  @Mutation(() => BatchPayload, {
    description: `Starts the preview of deleting many records that have no items. ${THEN}`,
  })
  @Requires('tools.records_batchdel')
  async recordDeletionPreview(
    @Ctx() ctx: RequestContext,
    @SelectionArg() selection: CatalogSelection,
  ): Promise<BatchPayload> {
    return toPayload('batch', await this.recordDeletion.start(ctx, selection));
  }
}
