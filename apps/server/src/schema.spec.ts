import { PERMISSIONS } from '@carrel/core';
import { getNamedType } from 'graphql';
import { OPERATIONS, schema } from './testing/operations';

it('describes every type, field and argument, and ends each root field with its access rule', () => {
  const types = Object.values(schema.getTypeMap()).filter(({ name }) => !name.startsWith('__'));
  const described = types.flatMap((type) => [
    ...(['Query', 'Mutation', 'Subscription'].includes(type.name) ? [] : [[type.name, type]]),
    ...Object.values(type.getFields?.() ?? {}).flatMap((field) =>
      [field, ...(field.args ?? [])].map((part) => [
        `${type.name}.${field.name} ${part.name}`,
        part,
      ]),
    ),
  ]);
  expect(
    described.flatMap(([name, { description }]) =>
      !description || description.startsWith('undefined') ? name : [],
    ),
  ).toEqual([]);
  const rules = ['public', 'patron', 'staff', ...Object.keys(PERMISSIONS)];
  expect(OPERATIONS.flatMap(({ name, rule }) => (rules.includes(rule) ? [] : name))).toEqual([]);
});

it("leads from no public or patron's field to a type that holds staff data", () => {
  const reached = new Set();
  const follow = (field) => {
    const type = getNamedType(field.type);
    if (reached.has(type.name)) return;
    reached.add(type.name);
    if ('getFields' in type) Object.values(type.getFields()).forEach(follow);
  };
  for (const { field, rule } of OPERATIONS) if (['public', 'patron'].includes(rule)) follow(field);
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
