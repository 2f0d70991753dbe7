const EMAIL_ADDRESS = /^[^\s@,;:<>()"\\]+@[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)+$/u;

/** One bare address. What could end a mail header or name a second recipient is refused. */
export function isEmailAddress(text: string): boolean {
  return EMAIL_ADDRESS.test(text);
}
