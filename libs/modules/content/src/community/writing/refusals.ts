import { type Preference, refuse, type Refused } from '@carrel/core';

export const noSuchTitle = (): Refused => refuse('NOT_FOUND', 'There is no such title.', 'titleId');

export const switchedOff = ({ name }: Preference): Refused =>
  refuse('DISABLED', `The library has switched this off (${name}).`);
