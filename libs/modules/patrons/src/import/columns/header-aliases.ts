/**
 * What student, staff and other library systems call each column. A field's own label is tried too,
 * and case, spaces and punctuation are ignored. A header that could mean two things is left out.
 */
export const HEADER_ALIASES: Record<string, string> = {
  cardnumber: 'card, card no, card #, barcode, patron barcode, library card, library card number',
  surname: 'last name, family name, lname',
  firstname: 'given name, given names, forename, forenames, fname',
  middle_name: 'middle names',
  preferred_name: 'known as, nickname',
  title: 'salutation',
  dateofbirth: 'dob, birth date, birthday, born',
  sex: 'gender',
  branchcode: 'branch, home library, home branch, library code',
  categorycode: 'patron category, patron type, borrower type, member type, category code',
  dateenrolled: 'enrolled, enrollment date, registration date, registered, start date, joined',
  dateexpiry: 'expiry, expires, expiration, expiration date, valid until, end date',
  userid: 'login, login name, user',
  password:
    'pin, passcode, pass, pwd, passwd, initial password, passwort, mot de passe, contraseña',
  lang: 'preferred language',
  email: 'email address, mail, primary email',
  emailpro: 'work email, email 2',
  phone: 'phone number, telephone, tel, home phone, primary phone',
  phonepro: 'work phone, phone 2',
  mobile: 'mobile phone, mobile number, cell, cell phone',
  address: 'street, street address, address 1, address line 1',
  city: 'town',
  state: 'province, county, region',
  zipcode: 'zip, postal code',
  borrowernotes: 'notes, note, staff note',
  patron_attributes: 'attributes, extended attributes',
};

/** A column that is not imported may still hold passwords, and is kept out of sight all the same. */
export function looksSecret(header: string): boolean {
  return /passw|passcode|kennwort|secret|token|(^|[^a-z])(pin|pwd?|pass)([^a-z]|$)/i.test(header);
}
