import { Ctx, RequestContext, Requires, toRowId } from '@carrel/core';
import { Args, ArgsType, Field, ID, Query, Resolver } from '@nestjs/graphql';
import { CatalogExport, OversizeRecord } from './catalog-export';

@ArgsType()
class OversizeArgs {
  @Field(() => ID, { nullable: true, description: "Looks only at one MARC import's records." })
  batchId?: string | null;

  @Field(() => ID, { nullable: true, description: 'Looks only at one record.' })
  recordId?: string | null;

  @Field({ defaultValue: false, description: 'Whether the file is to be in MARC-8.' })
  isMarc8!: boolean;
}

@Resolver()
export class CatalogExportResolver {
  constructor(private readonly exporter: CatalogExport) {}

  @Query(() => [OversizeRecord], {
    description:
      'The first 100 records that an export as ISO 2709 would leave out. It reads every record.',
  })
  @Requires('tools.export_catalog')
  oversizeRecords(
    @Ctx() ctx: RequestContext,
    @Args() args: OversizeArgs,
  ): Promise<OversizeRecord[]> {
    const [batchId, recordId] = [args.batchId, args.recordId].map((id) =>
      id == null ? null : toRowId(id),
    );
    return this.exporter.oversize(ctx, { batchId, recordId }, args.isMarc8 ? 'marc8' : 'marc');
  }
}
