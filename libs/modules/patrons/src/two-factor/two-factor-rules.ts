import { choicePreference, holds } from '@carrel/core';
import { registerEnumType } from '@nestjs/graphql';

export const TWO_FACTOR = choicePreference(
  {
    name: 'TwoFactorAuthentication',
    group: 'Sign-in',
    description: 'Whether staff give a code from an authenticator app after their password.',
  },
  'disabled',
  {
    disabled: 'Nobody does',
    enabled: 'Those who set it up',
    enforced: 'All staff must',
  },
);

export enum TwoFactorState {
  NOT_OFFERED = 'NOT_OFFERED',
  OFF = 'OFF',
  REQUIRED = 'REQUIRED',
  ON = 'ON',
}

registerEnumType(TwoFactorState, {
  name: 'TwoFactorState',
  description: 'Whether someone signs in with a second factor.',
  valuesMap: {
    NOT_OFFERED: { description: 'TwoFactorAuthentication is disabled, or they are not staff.' },
    REQUIRED: { description: 'Their sessions have no permissions until they set it up.' },
  },
});

export interface TwoFactorFacts {
  /** The value of TwoFactorAuthentication, if one is stored. */
  mode: string | null;
  isEnrolled: number;
}

/** For a query on `patron`. They join the session's own query, which every request runs. */
export const TWO_FACTOR_FACTS = `(SELECT value FROM preference WHERE name = '${TWO_FACTOR.name}') AS mode,
  EXISTS (SELECT 1 FROM second_factor WHERE second_factor.patron_id = patron.id AND enabled_at IS NOT NULL) AS isEnrolled`;

export function twoFactorState(
  { mode, isEnrolled }: TwoFactorFacts,
  permissions: readonly string[],
): TwoFactorState {
  if (mode !== 'enabled' && mode !== 'enforced') return TwoFactorState.NOT_OFFERED;
  if (Number(isEnrolled)) return TwoFactorState.ON;
  if (!holds(permissions, 'catalogue')) return TwoFactorState.NOT_OFFERED;
  return mode === 'enforced' ? TwoFactorState.REQUIRED : TwoFactorState.OFF;
}
