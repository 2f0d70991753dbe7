import { Controller, Get, Res } from '@nestjs/common';
import type { Response } from 'express';
import { Requires } from '../access/access';
import { Metrics } from './metrics';

@Controller()
export class MetricsController {
  constructor(private readonly metrics: Metrics) {}

  @Get('metrics')
  @Requires('metrics')
  async scrape(@Res() response: Response): Promise<void> {
    const { type, text } = await this.metrics.scrape();
    response.setHeader('Content-Type', type).end(text);
  }
}
