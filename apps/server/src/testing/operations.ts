import {
  buildSchema,
  getNamedType,
  getNullableType,
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLInputType,
  isEnumType,
  isInputObjectType,
  isListType,
  isObjectType,
  isRequiredArgument,
  OperationTypeNode,
} from 'graphql';
import { readFileSync } from 'node:fs';

type Field = GraphQLField<unknown, unknown>;

export const schema = buildSchema(readFileSync('schema.graphql', 'utf8'));

/** A value that the type accepts, in which every id is the given one. */
function sampleOf(wrapped: GraphQLInputType, id: number): string {
  const type = getNullableType(wrapped);
  if (isListType(type)) return id ? `[${sampleOf(type.ofType, id)}]` : '[]';
  if (isEnumType(type)) return type.getValues()[0].name;
  if (isInputObjectType(type)) return `{ ${argumentsOf(Object.values(type.getFields()), id)} }`;
  const samples: Record<string, string> = {
    Int: '1',
    Float: '1',
    Boolean: 'true',
    Date: '"2027-01-01"',
  };
  return samples[type.name] ?? `"${id}"`;
}

/** With an id, the optional arguments that take one are given too. */
function argumentsOf(inputs: readonly (GraphQLArgument | GraphQLInputField)[], id: number): string {
  return inputs
    .filter(
      (input) =>
        isRequiredArgument(input as GraphQLArgument) ||
        (id && getNamedType(input.type).name === 'ID'),
    )
    .map(({ name, type }) => `${name}: ${sampleOf(type, id)}`)
    .join(', ');
}

/** Every field under this one that takes no argument, to the given depth. */
function selectionOf(field: Field, depth: number): string {
  const type = getNamedType(field.type);
  if (!isObjectType(type)) return '';
  const fields = Object.values(type.getFields()).filter(
    (each) =>
      depth > 0 &&
      !each.args.some(isRequiredArgument) &&
      (depth > 1 || !isObjectType(getNamedType(each.type))),
  );
  return `{ __typename ${fields.map((each) => `${each.name} ${selectionOf(each, depth - 1)}`).join(' ')} }`;
}

/** Every root field of the published schema, with its access rule and a way to call it. */
export const OPERATIONS = Object.values(OperationTypeNode).flatMap((kind) =>
  Object.values(schema.getRootType(kind)?.getFields() ?? {}).map((field) => ({
    kind,
    field,
    name: field.name,
    rule: /\nAccess: (\S+)$/.exec(field.description ?? '')?.[1],
    call({ id = 0, depth = 0, more = '' } = {}) {
      const args = `${argumentsOf(field.args, id)} ${more}`.trim();
      return `${kind} { ${field.name}${args && `(${args})`} ${selectionOf(field, depth)} }`;
    },
  })),
);
