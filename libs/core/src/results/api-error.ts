import { GraphQLError } from 'graphql';

/** A refusal of the whole request, safe to show. Any other exception is a fault, and is masked. */
export class ApiError extends GraphQLError {
  constructor(
    readonly code: string,
    message: string,
    readonly status = 400,
    details: Record<string, unknown> = {},
  ) {
    super(message, { extensions: { code, ...details } });
  }
}

export function limitExceeded(limit: string, max: number, message: string, status = 400): ApiError {
  return new ApiError('LIMIT_EXCEEDED', message, status, { limit, max });
}

export const FAULT_MESSAGE = 'Something went wrong on the server. Its log has the details.';
