import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { Response } from 'express';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { isOutage } from '../database/outage';
import { logFault } from '../monitoring/server-log';
import { ApiError, FAULT_MESSAGE } from '../results/api-error';
import { overLimit } from './operation-limits';

/** Lets GraphQL's own errors and our refusals through. Anything else may hold SQL, and is masked. */
export function formatError(
  formatted: GraphQLFormattedError,
  error: unknown,
): GraphQLFormattedError {
  const { message, locations, path, extensions = {} } = formatted;
  let cause = error;
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
  if (extensions['code'] !== 'INTERNAL_SERVER_ERROR' || cause instanceof GraphQLError) {
    return { message: withoutInputValue(message), locations, path, extensions };
  }
  return { ...masked('GraphQL', cause).toJSON(), path };
}

/** Logs a fault, and gives what the caller is told of it. */
export function masked(where: string, error: unknown): ApiError {
  logFault(where, error);
  return isOutage(error)
    ? new ApiError('UNAVAILABLE', "Carrel can't reach its database just now. Try again.", 503)
    : new ApiError('INTERNAL_SERVER_ERROR', FAULT_MESSAGE, 500);
}

// GraphQL quotes the whole of a variable that it rejects, and that may hold a password.
function withoutInputValue(message: string): string {
  return message
    .replace(/^(Variable "\$\w+" got invalid value) (\{.*\}|[^;]*?(?= at "|;))/s, '$1')
    .replace(/(cannot represent a non string value): .*/s, '$1.');
}

/** Answers a failed HTTP request in the shape of a GraphQL error, so clients read just one. */
export function sendError(response: Response, error: unknown): void {
  const { status, message, extensions } = toApiError(error);
  if (response.headersSent) return void response.destroy();
  if (extensions['retryAfter']) response.setHeader('Retry-After', String(extensions['retryAfter']));
  response.status(status).json({ errors: [{ message, extensions }] });
}

function toApiError(error: unknown): ApiError {
  if (error instanceof ApiError) return error;
  const { type, status, code } = error as { type?: string; status?: number; code?: string };
  if (type === 'entity.too.large') return overLimit('BODY_SIZE');
  if (type === 'entity.parse.failed')
    return new ApiError('BAD_REQUEST', 'The body is not valid JSON.');
  const httpStatus = error instanceof HttpException ? error.getStatus() : status;
  if (httpStatus === 404)
    return new ApiError('NOT_FOUND', 'There is nothing at this address.', 404);
  if ((httpStatus && httpStatus < 500) || (code === 'ECONNRESET' && !isOutage(error))) {
    return new ApiError('BAD_REQUEST', 'The request could not be read.', httpStatus ?? 400);
  }
  return masked('HTTP', error);
}

@Catch()
export class ApiExceptionFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): unknown {
    if (host.getType() === 'http') return sendError(host.switchToHttp().getResponse(), error);
    // Returned to GraphQL, which passes it through formatError.
    return error instanceof Error ? error : new Error(String(error));
  }
}
