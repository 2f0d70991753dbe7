import { type UserError, userError } from '@carrel/core';
import { registerEnumType } from '@nestjs/graphql';
import { Transport, TRANSPORT_WORDS } from '../../writing';

export enum MessagingTopic {
  DUE = 'DUE',
  PREDUE = 'PREDUE',
  HOLD = 'HOLD',
  CHECKOUT = 'CHECKOUT',
  CHECKIN = 'CHECKIN',
  AUTO_RENEWALS = 'AUTO_RENEWALS',
}
registerEnumType(MessagingTopic, {
  name: 'MessagingTopic',
  description: 'A kind of notice that a patron can choose.',
  valuesMap: {
    DUE: { description: 'An item is due today.' },
    PREDUE: { description: 'An item is due soon.' },
    HOLD: { description: 'A hold is ready. With no transport chosen, it is printed.' },
    CHECKOUT: { description: 'Items were borrowed or, under `RenewalSendNotice`, renewed.' },
    CHECKIN: { description: 'Items were returned.' },
    AUTO_RENEWALS: { description: 'How an automatic renewal went.' },
  },
});

export interface Choice {
  transports: Transport[];
  wantsDigest: boolean;
  daysAhead: number | null;
}

export interface TopicTerms {
  transports: Transport[];
  takesDigest: boolean;
  takesDays: boolean;
}

const { EMAIL, SMS, PRINT, PHONE, ITIVA } = Transport;
const RECEIPT = { transports: [EMAIL, SMS], takesDigest: false, takesDays: false };

export const TOPIC_TERMS: Record<MessagingTopic, TopicTerms> = {
  DUE: { transports: [EMAIL, SMS, PHONE], takesDigest: true, takesDays: false },
  PREDUE: { transports: [EMAIL, SMS, PHONE, ITIVA], takesDigest: true, takesDays: true },
  HOLD: { transports: [EMAIL, SMS, PRINT, PHONE, ITIVA], takesDigest: false, takesDays: false },
  CHECKOUT: RECEIPT,
  CHECKIN: RECEIPT,
  AUTO_RENEWALS: { transports: [EMAIL, SMS, PHONE], takesDigest: true, takesDays: false },
};

export const MAX_DAYS_AHEAD = 30;
const USUAL_DAYS_AHEAD = 2;

/** What holds where neither the patron nor the category has chosen. */
export function builtInChoice(topic: MessagingTopic): Choice {
  const { takesDigest, takesDays } = TOPIC_TERMS[topic];
  return {
    transports: topic === MessagingTopic.HOLD ? [EMAIL] : [],
    wantsDigest: takesDigest,
    daysAhead: takesDays ? USUAL_DAYS_AHEAD : null,
  };
}

export function choiceErrors(topic: MessagingTopic, choice: Choice, field: string): UserError[] {
  const { transports, takesDigest, takesDays } = TOPIC_TERMS[topic];
  const { daysAhead, wantsDigest } = choice;
  const errors: UserError[] = [];
  const invalid = (name: string, message: string): void =>
    void errors.push(userError('INVALID', message, `${field}.${name}`));
  const unfit = choice.transports.find((transport) => !transports.includes(transport));
  if (unfit) invalid('transports', `${topic} does not go by ${TRANSPORT_WORDS[unfit]}.`);
  if (wantsDigest && !takesDigest) invalid('wantsDigest', `${topic} has no digest to choose.`);
  if (daysAhead !== null && !takesDays) invalid('daysAhead', `${topic} is not sent ahead.`);
  if (takesDays && (daysAhead === null || daysAhead < 1 || daysAhead > MAX_DAYS_AHEAD))
    invalid('daysAhead', `Give from 1 to ${MAX_DAYS_AHEAD} days ahead.`);
  return errors;
}

/** For the audit log. */
export function describeChoice({ transports, wantsDigest, daysAhead }: Choice): string {
  const ways = transports.map((transport) => TRANSPORT_WORDS[transport]).join(', ') || 'none';
  return [ways, wantsDigest && 'digest', daysAhead && `${daysAhead} days ahead`]
    .filter(Boolean)
    .join('; ');
}
