import type { Database, RequestContext } from '@carrel/core';
import { Temporal } from 'temporal-polyfill';

// MySQL converts no time after this.
const LAST_YEAR = 2037;

/** Each change of the zone's offset since 1970, as seconds since then and the offset in seconds. */
function transitionsOf(name: string): [at: number, offset: number][] {
  const transitions: [number, number][] = [];
  let time: Temporal.ZonedDateTime | null =
    Temporal.Instant.fromEpochMilliseconds(0).toZonedDateTimeISO(name);
  for (; time && time.year <= LAST_YEAR; time = time.getTimeZoneTransition('next'))
    transitions.push([time.epochMilliseconds / 1000, time.offsetNanoseconds / 1e9]);
  return transitions;
}

/** A new MySQL knows no zone by name. This adds one to its tables, from Node's own rules. */
export async function teachTimeZone(
  db: Database,
  ctx: RequestContext,
  name: string,
): Promise<void> {
  const transitions = transitionsOf(name);
  const offsets = [...new Set(transitions.map(([, offset]) => offset))];
  const { insertId: id } = await db.execute(
    ctx,
    "INSERT INTO mysql.time_zone (Use_leap_seconds) VALUES ('N')",
  );
  await db.execute(
    ctx,
    'INSERT INTO mysql.time_zone_transition_type (Time_zone_id, Transition_type_id, `Offset`) VALUES ?',
    [offsets.map((offset, type) => [id, type, offset])],
  );
  await db.execute(
    ctx,
    'INSERT INTO mysql.time_zone_transition (Time_zone_id, Transition_time, Transition_type_id) VALUES ?',
    [transitions.map(([at, offset]) => [id, at, offsets.indexOf(offset)])],
  );
  // Last, so that no report finds the name before its rules.
  await db.execute(
    ctx,
    'INSERT IGNORE INTO mysql.time_zone_name (Name, Time_zone_id) VALUES (?, ?)',
    [name, id],
  );
}
