import { CombinedGraphQLErrors, ServerError } from '@apollo/client';

/** Why a request got no answer, in words for a person. */
export interface Failure {
  message: string;
  code: string;
  /** The name of the API limit that was passed, if one was. */
  limit?: string;
}

interface ErrorBody {
  errors?: readonly { message: string; extensions?: Record<string, unknown> }[];
}

/** Takes what Apollo throws, or the body of a failed HTTP request as text. */
export function failureOf(cause: unknown): Failure {
  const error = bodyOf(cause)?.errors?.[0];
  if (!error) {
    return {
      code: 'UNREACHABLE',
      message: $localize`The server can't be reached. Check the connection, then try again.`,
    };
  }
  const { code = 'UNKNOWN', limit } = (error.extensions ?? {}) as Partial<Failure>;
  return { message: error.message, code, limit };
}

function bodyOf(cause: unknown): ErrorBody | null {
  if (CombinedGraphQLErrors.is(cause)) return cause;
  try {
    return JSON.parse(ServerError.is(cause) ? cause.bodyText : String(cause));
  } catch {
    return null;
  }
}
