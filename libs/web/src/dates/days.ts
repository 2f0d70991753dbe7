// A day is its yyyy-mm-dd text throughout, so that no time zone can shift it.

/** By the values of the `dateformat` preference. */
export const DATE_FORMATS: Record<string, string> = {
  us: 'mm/dd/yyyy',
  metric: 'dd/mm/yyyy',
  dmydot: 'dd.mm.yyyy',
  iso: 'yyyy-mm-dd',
};

export function formatDay(day: string, pattern: string): string {
  const [year, month, date] = day.split('-');
  return pattern.replace('yyyy', year).replace('mm', month).replace('dd', date);
}

/** Reads the pattern's order with any separator, or ISO. A year needs its four digits. */
export function parseDay(text: string, pattern: string): string | null {
  const parts = /^(\d+)[-./ ]+(\d+)[-./ ]+(\d+)$/.exec(text.trim())?.slice(1);
  if (!parts) return null;
  const order = (parts[0].length === 4 ? DATE_FORMATS['iso'] : pattern).split(/\W/);
  const part = (name: string): string => parts[order.indexOf(name)].padStart(2, '0');
  const day = `${part('yyyy')}-${part('mm')}-${part('dd')}`;
  return isDay(day) ? day : null;
}

export function addDays(day: string, days: number): string {
  const date = new Date(day);
  date.setUTCDate(date.getUTCDate() + days);
  return date.toISOString().slice(0, 10);
}

function isDay(text: string): boolean {
  // The runtime reads 30 February as a day in March, hence the round trip.
  return (
    /^[1-9]\d{3}-\d\d-\d\d$/.test(text) && !isNaN(Date.parse(text)) && addDays(text, 0) === text
  );
}
