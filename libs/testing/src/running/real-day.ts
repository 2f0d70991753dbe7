/**
 * For a server on the real clock. A day that ended during the tests would add fines and notices
 * under them, so in UTC's last hour the library is put three hours behind.
 */
export const ZONE_FAR_FROM_MIDNIGHT = new Date().getUTCHours() === 23 ? 'America/Sao_Paulo' : 'UTC';

export function dayFromNow(days: number): string {
  const instant = new Date(Date.now() + days * 86_400_000);
  return instant.toLocaleDateString('sv', { timeZone: ZONE_FAR_FROM_MIDNIGHT });
}
