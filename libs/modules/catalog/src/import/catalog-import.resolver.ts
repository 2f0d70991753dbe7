import { BatchPayload, Ctx, IdArg, RequestContext, Requires, toPayload } from '@carrel/core';
import { Args, Mutation, Resolver } from '@nestjs/graphql';
import { CatalogImport } from './catalog-import';
import { CatalogImportSettings } from './import-settings';

@Resolver()
export class CatalogImportResolver {
  constructor(private readonly imports: CatalogImport) {}

  @Mutation(() => BatchPayload, {
    description:
      'Starts the preview of an import of ISO 2709 or MARCXML. Follow it with `batchProgress`, then `batchApply`.',
  })
  @Requires('tools.stage_marc_import')
  async catalogImportPreview(
    @Ctx() ctx: RequestContext,
    @IdArg('uploadId', 'From `POST /uploads?name=NAME`, with the file as the body.')
    uploadId: number,
    @Args('input', { description: 'How to import the file.' }) input: CatalogImportSettings,
  ): Promise<BatchPayload> {
    return toPayload('batch', await this.imports.start(ctx, uploadId, input));
  }
}
