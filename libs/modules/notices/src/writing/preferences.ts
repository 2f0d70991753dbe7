import { OPAC_BASE_URL } from '@carrel/admin';
import {
  type AuditModule,
  choicePreference,
  numberPreference,
  type Preference,
  PreferenceKind,
  refuse,
  switchPreference,
  textPreference,
} from '@carrel/core';
import { MAX_SMS_LENGTH } from './templates/transport';

const inNotices = (
  name: string,
  description: string,
): { name: string; group: string; description: string } => ({
  name,
  group: 'Notices',
  description,
});

/** Koha stores a stylesheet's address. Our pages ask no other host for anything, so we store its rules. */
function stylesheetPreference(name: string, description: string): Preference<string> {
  const text = textPreference(inNotices(name, description), { initial: '', maxLength: 50_000 });
  return {
    ...text,
    kind: PreferenceKind.NOTE,
    parse: (css) =>
      css && !css.includes('{')
        ? refuse(
            'INVALID',
            'Paste the rules of the stylesheet, such as body { font-size: 12pt }. Carrel fetches nothing from an address.',
          )
        : text.parse(css),
  };
}

export const NOTICE_CSS = stylesheetPreference(
  'NoticeCSS',
  'CSS rules for printed letters and HTML e-mails. Paste the rules, not an address.',
);

export const SLIP_CSS = stylesheetPreference(
  'SlipCSS',
  'CSS rules for slips. Paste the rules, not an address.',
);

export const TRANSLATE_NOTICES = switchPreference(
  inNotices('TranslateNotices', "Use a template in the patron's language where there is one."),
  false,
);

export const SMS_SEND_DRIVER = choicePreference(
  inNotices('SMSSendDriver', 'How text messages are sent.'),
  '',
  { '': 'Off', Email: 'By e-mail, to an e-mail-to-SMS service', HTTP: 'Through an HTTP gateway' },
);

export const SMS_SEND_MAX_CHAR = numberPreference(
  inNotices('SMSSendMaxChar', 'A longer text message is cut to this many characters.'),
  { initial: MAX_SMS_LENGTH, min: 10, max: MAX_SMS_LENGTH },
);

export const PHONE_NOTIFICATION = switchPreference(
  inNotices('PhoneNotification', 'Offer notices by phone, which a calling service collects.'),
  false,
);

export const ITIVA_PHONE_NOTIFICATION = switchPreference(
  inNotices('TalkingTechItivaPhoneNotification', "Offer notices by Talking Tech's i-tiva service."),
  false,
);

export { OPAC_BASE_URL };

export const TIME_FORMAT = choicePreference(
  inNotices('TimeFormat', 'How notices and slips write a time.'),
  '24hr',
  { '24hr': '14:05', '12hr': '02:05 PM' },
);

export const CURRENCY_FORMAT = choicePreference(
  inNotices('CurrencyFormat', 'How notices and slips write an amount.'),
  'US',
  { US: '1,234.50', FR: '1 234,50', CH: "1'234.50" },
);

const NOTICES_LOG_SWITCH = switchPreference(
  {
    name: 'NoticesLog',
    group: 'Logs and undo',
    description: 'Log changes to notices and slips. Their versions are kept either way.',
  },
  true,
);

export const NOTICES_LOG: AuditModule = {
  name: 'NOTICES',
  label: 'Notices',
  switch: NOTICES_LOG_SWITCH,
};

export const WRITING_PREFERENCES = [
  TRANSLATE_NOTICES,
  NOTICE_CSS,
  SLIP_CSS,
  OPAC_BASE_URL,
  TIME_FORMAT,
  CURRENCY_FORMAT,
  SMS_SEND_DRIVER,
  SMS_SEND_MAX_CHAR,
  PHONE_NOTIFICATION,
  ITIVA_PHONE_NOTIFICATION,
  NOTICES_LOG_SWITCH,
];
