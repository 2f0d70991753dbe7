import { ApiError, Ctx, demandAccess, RequestContext, SignedIn, toRowId } from '@carrel/core';
import { Controller, Get, Header, Param, StreamableFile } from '@nestjs/common';
import { Discharges } from './discharges';
import { DISCHARGING } from './discharges.resolver';

@Controller('discharges')
export class DischargesController {
  constructor(private readonly discharges: Discharges) {}

  @Get(':patronId/letter.pdf')
  @SignedIn()
  @Header('Cache-Control', 'no-store')
  async letter(
    @Ctx() ctx: RequestContext,
    @Param('patronId') given: string,
  ): Promise<StreamableFile> {
    const patronId = toRowId(given);
    if (patronId !== ctx.actor?.id) demandAccess(ctx, DISCHARGING);
    const letter = await this.discharges.letterOf(ctx, patronId);
    if (!letter.ok) {
      const [{ code, message }] = letter.errors;
      throw new ApiError(code, message, code === 'NOT_FOUND' ? 404 : 409);
    }
    return new StreamableFile(letter.value, {
      type: 'application/pdf',
      disposition: 'attachment; filename="discharge.pdf"',
    });
  }
}
