import { compileTemplate, SafeHtml, type TemplateEnvironment, type TemplateSyntax } from '..';

export const ENVIRONMENT: TemplateEnvironment = {
  now: new Date('2027-03-04T19:05:00Z'),
  timeZone: 'America/New_York',
  dateformat: 'us',
  timeFormat: '24hr',
  currency: 'USD',
  currencyFormat: 'US',
  libraries: [
    { branchcode: 'MPL', branchname: 'Midway & District', branchurl: 'https://midway.example' },
    { branchcode: 'CPL', branchname: 'Centerville' },
  ],
  signedInLibrary: 'CPL',
  librarian: { firstname: 'Lena', surname: 'Marsh', email: null },
  itemTypes: [
    { itemtype: 'BK', description: 'Book' },
    { itemtype: 'LP', description: 'Large print', parent_type: 'BK' },
  ],
  authorisedValues: [
    { category: 'LOC', authorised_value: 'CH', lib: 'Children', lib_opac: 'Kids' },
  ],
  preferences: { OPACBaseURL: 'https://opac.example', Columns: 'a|b' },
  additionalContents: [
    {
      id: 1,
      category: 'news',
      location: 'slip',
      lang: 'default',
      branchcode: null,
      title: 'All',
      content: new SafeHtml('<b>Hi</b>'),
    },
    {
      id: 2,
      category: 'news',
      location: 'slip',
      lang: 'default',
      branchcode: 'MPL',
      title: 'Midway',
    },
    {
      id: 3,
      category: 'news',
      location: 'opac_only',
      lang: 'default',
      branchcode: null,
      title: 'Web',
    },
  ],
};

export function compiled(source: string, syntax: TemplateSyntax) {
  const compilation = compileTemplate(source, syntax);
  if (!compilation.ok) throw new Error(JSON.stringify(compilation.problems));
  return compilation.template;
}

export function rendererOf(syntax: TemplateSyntax, usualData = {}) {
  return (
    source: string,
    { data = usualData, isHtml = false, isSubject = false, ...settings } = {},
  ) =>
    compiled(source, syntax).render(data, {
      isHtml,
      isSubject,
      environment: { ...ENVIRONMENT, ...settings },
    });
}
