import { type LocalDate, snakeCase } from '@carrel/core';
import {
  type ChoiceSet,
  CONTACT_METHODS,
  GENDERS,
  HISTORY_PRIVACIES,
  PREVIOUS_LOAN_WARNINGS,
} from './patron-choices';

export enum FieldKind {
  TEXT = 'TEXT',
  NOTE = 'NOTE',
  EMAIL = 'EMAIL',
  LANGUAGE = 'LANGUAGE',
  DATE = 'DATE',
  FLAG = 'FLAG',
  NUMBER = 'NUMBER',
  CHOICE = 'CHOICE',
  LIBRARY = 'LIBRARY',
  CATEGORY = 'CATEGORY',
}

interface Definition<Value> {
  kind: FieldKind;
  /** The column's name in Koha, and so in import files and the `borrowers` view. */
  koha: string;
  label: string;
  maxLength?: number;
  choiceSet?: ChoiceSet;
  /** What the field holds when nothing is said. Null, unless it can't be empty. */
  blank?: Value;
}

type Text = Definition<string | null>;

const { TEXT, NOTE, EMAIL, LANGUAGE, DATE, FLAG, NUMBER, CHOICE, LIBRARY, CATEGORY } = FieldKind;

const text = (koha: string, label: string, maxLength = 255, kind = TEXT): Text => ({
  kind,
  koha,
  label,
  maxLength,
});
const note = (koha: string, label: string): Text => text(koha, label, 10_000, NOTE);
const email = (koha: string, label: string): Text => text(koha, label, 255, EMAIL);
const date = (koha: string, label: string): Definition<LocalDate | null> => ({
  kind: DATE,
  koha,
  label,
});
const number = (koha: string, label: string): Definition<number | null> => ({
  kind: NUMBER,
  koha,
  label,
});
const flag = (koha: string, label: string, blank = false): Definition<boolean> => ({
  kind: FLAG,
  koha,
  label,
  blank,
});
const choice = (koha: string, label: string, choiceSet: ChoiceSet, blank?: string): Text => ({
  kind: CHOICE,
  koha,
  label,
  choiceSet,
  blank,
});

/**
 * Every plain field of a patron, under the heading that screens give it. The entity, the GraphQL
 * types, the form, the import, the export and the `borrowers` view are all made from this table.
 */
const GROUPS = {
  Identity: {
    surname: text('surname', 'Surname'),
    firstName: text('firstname', 'First name'),
    middleName: text('middle_name', 'Middle name'),
    preferredName: text('preferred_name', 'Preferred name'),
    title: text('title', 'Title'),
    otherNames: text('othernames', 'Other names'),
    initials: text('initials', 'Initials'),
    pronouns: text('pronouns', 'Pronouns'),
    bornOn: date('dateofbirth', 'Date of birth'),
    gender: choice('sex', 'Gender', GENDERS),
  },
  Membership: {
    cardNumber: text('cardnumber', 'Card number', 32),
    libraryCode: text('branchcode', 'Library', 10, LIBRARY),
    categoryCode: text('categorycode', 'Category', 10, CATEGORY),
    enrolledOn: date('dateenrolled', 'Enrolment date'),
    expiresOn: date('dateexpiry', 'Expiry date'),
    username: text('userid', 'Username', 75),
    language: text('lang', 'Language', 25, LANGUAGE),
  },
  Contact: {
    email: email('email', 'E-mail'),
    phone: text('phone', 'Phone'),
    mobile: text('mobile', 'Mobile', 50),
    secondaryEmail: email('emailpro', 'Secondary e-mail'),
    secondaryPhone: text('phonepro', 'Secondary phone'),
    fax: text('fax', 'Fax'),
    smsNumber: text('smsalertnumber', 'SMS number', 50),
    smsProviderId: number('sms_provider_id', 'SMS provider number'),
    contactMethod: choice('primary_contact_method', 'Preferred contact method', CONTACT_METHODS),
  },
  Address: {
    streetNumber: text('streetnumber', 'Street number', 10),
    streetType: text('streettype', 'Street type', 50),
    address: text('address', 'Address'),
    address2: text('address2', 'Address line 2'),
    city: text('city', 'City'),
    state: text('state', 'State'),
    postcode: text('zipcode', 'Postcode', 25),
    country: text('country', 'Country'),
  },
  'Alternate address': {
    alternateStreetNumber: text('B_streetnumber', 'Alternate street number', 10),
    alternateStreetType: text('B_streettype', 'Alternate street type', 50),
    alternateAddress: text('B_address', 'Alternate address'),
    alternateAddress2: text('B_address2', 'Alternate address line 2'),
    alternateCity: text('B_city', 'Alternate city'),
    alternateState: text('B_state', 'Alternate state'),
    alternatePostcode: text('B_zipcode', 'Alternate postcode', 25),
    alternateCountry: text('B_country', 'Alternate country'),
    alternateEmail: email('B_email', 'Alternate e-mail'),
    alternatePhone: text('B_phone', 'Alternate phone'),
    alternateNote: text('contactnote', 'Note on the alternate address'),
  },
  'Alternate contact': {
    contactSurname: text('altcontactsurname', "Contact's surname"),
    contactFirstName: text('altcontactfirstname', "Contact's first name"),
    contactAddress: text('altcontactaddress1', "Contact's address"),
    contactAddress2: text('altcontactaddress2', "Contact's address line 2"),
    contactCity: text('altcontactaddress3', "Contact's city"),
    contactState: text('altcontactstate', "Contact's state"),
    contactPostcode: text('altcontactzipcode', "Contact's postcode", 50),
    contactCountry: text('altcontactcountry', "Contact's country"),
    contactPhone: text('altcontactphone', "Contact's phone", 50),
  },
  'Guardian who is not a patron': {
    guardianSurname: text('contactname', "Guardian's surname"),
    guardianFirstName: text('contactfirstname', "Guardian's first name"),
    guardianTitle: text('contacttitle', "Guardian's title"),
    guardianRelationship: text('relationship', "Guardian's relationship", 100),
  },
  Notes: {
    staffNote: note('borrowernotes', 'Note for staff'),
    publicNote: note('opacnote', 'Note for the patron'),
    sort1: text('sort1', 'Statistic 1', 80),
    sort2: text('sort2', 'Statistic 2', 80),
  },
  Account: {
    addressUnknown: flag('gonenoaddress', 'Address needs checking'),
    cardLost: flag('lost', 'Card is lost'),
    isProtected: flag('protected', 'Protected from deletion'),
    renewsAutomatically: flag('autorenew_checkouts', 'Allows automatic renewal', true),
    guarantorSeesLoans: flag('privacy_guarantor_checkouts', 'Guarantors may see loans'),
    guarantorSeesCharges: flag('privacy_guarantor_fines', 'Guarantors may see charges'),
    historyPrivacy: choice('privacy', 'Keep borrowing history', HISTORY_PRIVACIES, 'DEFAULT'),
    previousLoanWarning: choice(
      'checkprevcheckout',
      'Warn if borrowed before',
      PREVIOUS_LOAN_WARNINGS,
      'INHERIT',
    ),
    passwordExpiresOn: date('password_expiration_date', 'Password expiry date'),
    renewedOn: date('date_renewed', 'Last renewed'),
    lastSeenOn: date('lastseen', 'Last seen'),
  },
};

type Groups = typeof GROUPS;
export type FieldName = { [Group in keyof Groups]: keyof Groups[Group] }[keyof Groups];
type DefinitionOf<Name extends FieldName> = Extract<
  Groups[keyof Groups],
  Record<Name, unknown>
>[Name];

export type PatronDetails = {
  [Name in FieldName]: DefinitionOf<Name> extends Definition<infer Value> ? Value : never;
};

export interface PatronField extends Definition<string | number | boolean | null> {
  name: FieldName;
  group: string;
  column: string;
}

export const PATRON_FIELDS: PatronField[] = Object.entries(GROUPS).flatMap(([group, fields]) =>
  Object.entries(fields).map(([name, definition]) => ({
    ...definition,
    name: name as FieldName,
    group,
    column: snakeCase(name),
  })),
);

export const FIELD_BY_NAME = new Map<string, PatronField>(
  PATRON_FIELDS.map((field) => [field.name, field]),
);

/** Required whatever the BorrowerMandatoryField preference says. */
export const ALWAYS_REQUIRED: FieldName[] = [
  'cardNumber',
  'surname',
  'libraryCode',
  'categoryCode',
];
