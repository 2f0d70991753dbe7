import { refuse, type Refused } from '@carrel/core';

export function notOffered(what: string): Refused {
  return refuse('SWITCHED_OFF', `${what} is not offered here. Please ask at the library.`);
}

export function tooOften(seconds: number): Refused {
  const minutes = Math.max(1, Math.ceil(seconds / 60));
  return refuse('TOO_MANY_ATTEMPTS', `That is too many tries. Try again in ${minutes} min.`);
}

export function deadLink(): Refused {
  return refuse('DEAD_LINK', 'This link has expired, or has been used or replaced.');
}
