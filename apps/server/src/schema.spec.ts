import { PERMISSIONS } from '@carrel/core';
import { aLibrary } from '@carrel/testing';
import {
  buildSchema,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isRequiredArgument,
} from 'graphql';
import { readFileSync } from 'node:fs';

const schema = buildSchema(readFileSync('schema.graphql', 'utf8'));

/** Any value that the type accepts. */
function sampleOf(wrapped) {
  const type = getNullableType(wrapped);
  if (isListType(type)) return '[]';
  if (isEnumType(type)) return type.getValues()[0].name;
  if (isInputObjectType(type)) return `{ ${requiredOf(Object.values(type.getFields()))} }`;
  return { Int: '1', Boolean: 'true', Date: '"2027-01-01"' }[type.name] ?? '"0"';
}

const requiredOf = (inputs) =>
  inputs
    .filter(isRequiredArgument)
    .map(({ name, type }) => `${name}: ${sampleOf(type)}`)
    .join(', ');

const operations = ['query', 'mutation', 'subscription'].flatMap((kind) =>
  Object.values(schema.getRootType(kind).getFields()).map((field) => {
    const args = requiredOf(field.args);
    const selection = isLeafType(getNamedType(field.type)) ? '' : '{ __typename }';
    return {
      name: field.name,
      kind,
      rule: /\nAccess: (\S+)$/.exec(field.description)?.[1],
      query: `${kind} { ${field.name}${args && `(${args})`} ${selection} }`,
    };
  }),
);

it('describes every field, and ends each root field with its access rule', () => {
  const fields = Object.values(schema.getTypeMap())
    .filter((type) => !type.name.startsWith('__') && 'getFields' in type)
    .flatMap((type) =>
      Object.values(type.getFields()).map((field) => [
        `${type.name}.${field.name}`,
        field.description,
      ]),
    );
  expect(
    fields.filter(([, description]) => !description || description.startsWith('undefined')),
  ).toEqual([]);
  const rules = ['public', 'patron', 'staff', ...Object.keys(PERMISSIONS)];
  expect(operations.filter(({ rule }) => !rules.includes(rule))).toEqual([]);
});

it("leads from no public or patron's field to a type that holds staff data", () => {
  const reached = new Set();
  const follow = (field) => {
    const type = getNamedType(field.type);
    if (reached.has(type.name)) return;
    reached.add(type.name);
    if ('getFields' in type) Object.values(type.getFields()).forEach(follow);
  };
  for (const { kind, name, rule } of operations)
    if (['public', 'patron'].includes(rule)) follow(schema.getRootType(kind).getFields()[name]);
  const forStaff = [
    'Patron',
    'CatalogRecord',
    'Item',
    'Library',
    'Loan',
    'Hold',
    'AccountLine',
    'Batch',
    'Club',
    'Closure',
  ];
  expect(forStaff.filter((name) => !schema.getType(name) || reached.has(name))).toEqual([]);
  expect(reached).toContain('Copy');
});

it('refuses each root field and route to everyone whom its rule leaves out', async () => {
  const library = await aLibrary();
  const codeOf = async (client, { kind, query }) => {
    if (kind !== 'subscription') return (await client.send(query)).errors?.[0].extensions.code;
    return (
      await client
        .socket()
        .iterate({ query })
        .next()
        .then(
          ({ value }) => value.errors,
          (errors) => errors,
        )
    )[0].extensions.code;
  };
  try {
    const callers = [
      [library.visitor(), ['public'], 'UNAUTHENTICATED', 401],
      [await library.person(), ['public', 'patron'], 'FORBIDDEN', 403],
      [await library.person({ may: [] }), ['public', 'patron', 'staff'], 'FORBIDDEN', 403],
    ];
    for (const [client, open, code, status] of callers) {
      for (const operation of operations.filter(({ rule }) => !open.includes(rule))) {
        expect([operation.name, await codeOf(client, operation)]).toEqual([operation.name, code]);
      }
      for (const path of ['/patrons/export.csv', '/patrons/template.csv'])
        expect((await client.fetch(path)).status).toBe(status);
      const upload = await client.fetch('/uploads', { method: 'POST', body: 'x' });
      expect(upload.status).toBe(open.includes('staff') ? 201 : status);
    }
    // Empty and meaningless input must never be a fault.
    for (const operation of operations.filter(({ name }) => name !== 'signOut')) {
      expect([operation.name, await codeOf(library.admin, operation)]).not.toContain(
        'INTERNAL_SERVER_ERROR',
      );
    }
    await library.sets('OpacMaintenance', '1');
    const stillOpen = [];
    const [, [patron]] = callers;
    const forPatrons = operations.filter(({ rule }) => ['public', 'patron'].includes(rule));
    for (const operation of forPatrons.filter(({ name }) => name !== 'signOut')) {
      expect(await codeOf(library.admin, operation)).not.toBe('MAINTENANCE');
      if ((await codeOf(patron, operation)) !== 'MAINTENANCE') stillOpen.push(operation.name);
    }
    expect(stillOpen.sort()).toEqual([
      'opacCustomisation',
      'signIn',
      'signInCodeRequest',
      'site',
      'viewer',
      'viewerTwoFactorEnable',
      'viewerTwoFactorStart',
    ]);
  } finally {
    await library.close();
  }
});
