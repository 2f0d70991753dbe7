/** "enrolmentMonths" becomes "Enrolment months". */
export function labelOf(fieldName: string): string {
  const words = fieldName.replace(/([a-z])([A-Z0-9])/g, '$1 $2').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** A value as a message quotes it: cut short, since a bad cell can be of any length. */
export function quoted(value: string): string {
  return `"${value.length > 60 ? `${value.slice(0, 60)}…` : value}"`;
}

export function formatCount(count: number): string {
  return count.toLocaleString('en');
}
