import type { Destination } from './destination';
import type { NamedThingsQuery, NamedThingsQueryVariables } from './generated/named-things';
import type { Navigation } from './navigation';

/** What to ask for, so as to find the text. Nothing, for a card number or a letter or two. */
export function thingsToAsk(
  navigation: Navigation,
  text: string,
): NamedThingsQueryVariables | undefined {
  const kinds = {
    preferences: navigation.offers('/admin/preferences'),
    reports: navigation.offers('/reports'),
    notices: navigation.offers('/notices/templates'),
  };
  return /\p{L}{3}/u.test(text) && Object.values(kinds).includes(true) ? kinds : undefined;
}

/** Single reports, notices and preferences, as places to which the search box can lead. */
export function namedThings({ reports, notices, preferences }: NamedThingsQuery): Destination[] {
  return [
    ...(reports?.nodes ?? []).map(({ id, name }): Destination => ({
      places: ['search'],
      group: $localize`Report`,
      label: name,
      icon: 'table',
      link: `/reports/${id}`,
    })),
    ...(notices?.nodes ?? []).map(({ id, code, name, library }): Destination => ({
      places: ['search'],
      group: [$localize`Notice ${code}`, library?.name].filter(Boolean).join(' · '),
      label: name,
      icon: 'description',
      link: `/notices/templates/${id}`,
      kohaNames: [code],
    })),
    ...(preferences ?? []).map(({ name, description }): Destination => ({
      places: ['search'],
      group: $localize`Preference`,
      label: name,
      description,
      icon: 'tune',
      link: `/admin/preferences?q=${encodeURIComponent(name)}`,
      // "BatchUndoDays" is also found by "undo days".
      kohaNames: [name.replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, ' ')],
    })),
  ];
}
