import { registerEnumType } from '@nestjs/graphql';

export enum Transport {
  EMAIL = 'EMAIL',
  SMS = 'SMS',
  PRINT = 'PRINT',
  PHONE = 'PHONE',
  ITIVA = 'ITIVA',
}

registerEnumType(Transport, {
  name: 'Transport',
  description: 'A way in which a notice reaches a patron.',
  valuesMap: { ITIVA: { description: "A call by Talking Tech's i-tiva service." } },
});

/** Each as it reads in a sentence. */
export const TRANSPORT_WORDS: Record<Transport, string> = {
  EMAIL: 'e-mail',
  SMS: 'SMS',
  PRINT: 'print',
  PHONE: 'phone',
  ITIVA: 'i-tiva',
};

export const MAX_SMS_LENGTH = 1600;

export function carriesHtml(transport: Transport): boolean {
  return transport === Transport.EMAIL || transport === Transport.PRINT;
}

/** Cuts between characters, and says so with three dots: "…" would cost an SMS its cheap alphabet. */
export function cutSms(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  const characters = [...text];
  return characters.length <= maxLength
    ? text
    : `${characters.slice(0, maxLength - 3).join('')}...`;
}
