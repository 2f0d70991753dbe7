import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Response } from 'express';
import type { RequestContext } from './request-context';

export interface GraphqlContext {
  ctx: RequestContext;
  /** Absent over a WebSocket. */
  res?: Response;
}

export function contextOf(execution: ExecutionContext): RequestContext {
  return execution.getType() === 'http'
    ? execution.switchToHttp().getResponse<Response>().locals['ctx']
    : execution.getArgByIndex<GraphqlContext>(2).ctx;
}

export const Ctx = createParamDecorator((_: unknown, execution: ExecutionContext) =>
  contextOf(execution),
);
