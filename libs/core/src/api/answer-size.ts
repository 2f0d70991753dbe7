import {
  defaultFieldResolver,
  type FieldNode,
  getNamedType,
  getNullableType,
  type GraphQLFormattedError,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isCompositeType,
  isListType,
  isObjectType,
  Kind,
  type SelectionSetNode,
} from 'graphql';
import type { GraphqlContext } from '../context/ctx.decorator';
import { API_LIMITS, overLimit } from './operation-limits';

/**
 * An operation's cost takes a list without a page size to be short. But a record may have 300 items,
 * each with that record and its 300 items, so what lists really hold is counted as they are read.
 */
export function limitAnswerSize(schema: GraphQLSchema): GraphQLSchema {
  const types = Object.values(schema.getTypeMap()).filter(isObjectType);
  const own = types.filter(({ name }) => !name.startsWith('__'));
  for (const field of own.flatMap((type) => Object.values(type.getFields()))) {
    if (!isListType(getNullableType(field.type)) || !isCompositeType(getNamedType(field.type)))
      continue;
    const resolve = field.resolve ?? defaultFieldResolver;
    field.resolve = async (source, args, context: GraphqlContext, info) => {
      const answer = answerOf(info);
      if (answer.size > API_LIMITS.ANSWER_SIZE.max) return [];
      const rows = await resolve(source, args, context, info);
      // One error will do. The answer is thrown away, so the other lists just stop.
      if (answer.size > API_LIMITS.ANSWER_SIZE.max) return [];
      answer.size += Array.isArray(rows) ? rows.length * fieldsUnder(info) : 0;
      if (answer.size > API_LIMITS.ANSWER_SIZE.max) throw overLimit('ANSWER_SIZE');
      return rows;
    };
  }
  return schema;
}

/** An answer that was cut short must not pass for a whole one. */
export function refusalIfCut(result: {
  errors?: readonly GraphQLFormattedError[];
}): { errors: GraphQLFormattedError[] } | undefined {
  const isCut = result.errors?.some(({ extensions }) => extensions?.['limit'] === 'ANSWER_SIZE');
  return isCut ? { errors: [overLimit('ANSWER_SIZE').toJSON()] } : undefined;
}

// The variables are the one object that GraphQL makes anew for each execution, a subscription's too.
const answers = new WeakMap<object, { size: number }>();

function answerOf({ variableValues }: GraphQLResolveInfo): { size: number } {
  const answer = answers.get(variableValues) ?? { size: 0 };
  answers.set(variableValues, answer);
  return answer;
}

const counted = new WeakMap<FieldNode, number>();

function fieldsUnder({ fieldNodes, fragments }: GraphQLResolveInfo): number {
  const count = (set: SelectionSetNode | undefined): number =>
    (set?.selections ?? []).reduce((sum, node) => {
      if (node.kind === Kind.FRAGMENT_SPREAD)
        return sum + count(fragments[node.name.value].selectionSet);
      return sum + Number(node.kind === Kind.FIELD) + count(node.selectionSet);
    }, 0);
  for (const node of fieldNodes)
    if (!counted.has(node)) counted.set(node, count(node.selectionSet));
  return fieldNodes.reduce((sum, node) => sum + (counted.get(node) ?? 0), 0);
}
