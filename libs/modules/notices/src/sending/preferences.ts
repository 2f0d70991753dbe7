import { choicePreference, numberPreference, switchPreference } from '@carrel/core';

const inMessages = (
  name: string,
  description: string,
): { name: string; group: string; description: string } => ({
  name,
  group: 'Notices',
  description,
});

export const ENHANCED_MESSAGING = switchPreference(
  inMessages(
    'EnhancedMessagingPreferences',
    'Let categories and patrons choose their notices. When off, only the notice of a waiting hold is sent of those.',
  ),
  true,
);

export const RENEWAL_SEND_NOTICE = switchPreference(
  inMessages('RenewalSendNotice', 'Patrons who get checkout notices also get one for a renewal.'),
  false,
);

export const AUTO_RENEWAL_NOTICES = choicePreference(
  inMessages('AutoRenewalNotices', 'Who is told how an automatic renewal went.'),
  'preferences',
  {
    preferences: 'Those whose messaging preferences ask for it',
    cron: 'Everyone, by e-mail',
    never: 'Nobody',
  },
);

export const AUTO_EMAIL_NEW_USER = switchPreference(
  inMessages('AutoEmailNewUser', 'Send WELCOME to a patron who is added by hand.'),
  false,
);

export const MEMBERSHIP_EXPIRY_DAYS = numberPreference(
  inMessages(
    'MembershipExpiryDaysNotice',
    'Send MEMBERSHIP_EXPIRY this many days before a membership ends. 0 sends none.',
  ),
  { initial: 0, min: 0, max: 365 },
);

export const OVERDUE_NOTICE_CALENDAR = switchPreference(
  inMessages('OverdueNoticeCalendar', "Only open days count towards an overdue trigger's delay."),
  false,
);

export const AUTO_REMOVE_RESTRICTIONS = choicePreference(
  inMessages(
    'AutoRemoveOverduesRestrictions',
    'When a restriction that an overdue trigger placed is lifted.',
  ),
  'no',
  {
    no: 'Only by hand',
    when_no_overdue: 'When nothing is overdue',
    when_no_overdue_causing_debarment: 'When nothing is late enough to restrict',
  },
);

export const SENDING_PREFERENCES = [
  ENHANCED_MESSAGING,
  RENEWAL_SEND_NOTICE,
  AUTO_RENEWAL_NOTICES,
  AUTO_EMAIL_NEW_USER,
  MEMBERSHIP_EXPIRY_DAYS,
  OVERDUE_NOTICE_CALENDAR,
  AUTO_REMOVE_RESTRICTIONS,
];
