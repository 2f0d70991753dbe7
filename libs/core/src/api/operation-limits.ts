import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  getNamedType,
  getNullableType,
  getOperationAST,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  isInterfaceType,
  isListType,
  isObjectType,
  Kind,
  parse,
  type SelectionSetNode,
  valueFromASTUntyped,
  visit,
} from 'graphql';
import { ApiError, limitExceeded } from '../results/api-error';
import { formatCount } from '../text/wording';

export const API_LIMITS = {
  BODY_SIZE: { max: 1024 * 1024, unit: 'bytes in a request' },
  TOKENS: { max: 5000, unit: 'tokens in a document (send large inputs as variables)' },
  FIELDS: { max: 500, unit: 'fields and fragments in an operation' },
  ALIASES: { max: 30, unit: 'aliases in an operation' },
  DEPTH: { max: 10, unit: 'levels of depth' },
  PAGE_SIZE: { max: 1000, unit: 'rows in a page' },
  COST: { max: 150_000, unit: 'points of cost (ask for fewer rows or fields)' },
  ANSWER_SIZE: { max: 250_000, unit: 'values in an answer (ask for fewer rows or fields)' },
  SUBSCRIPTIONS: { max: 20, unit: 'open subscriptions on a connection' },
} as const;

export type ApiLimit = keyof typeof API_LIMITS;

/** What a list without a page size is taken to hold. */
const UNPAGED_LIST_SIZE = 10;
/** A root field is a piece of work of its own, however little it returns. */
const ROOT_FIELD_COST = 100;

export function overLimit(limit: ApiLimit): ApiError {
  const { max, unit } = API_LIMITS[limit];
  const message = `This is over the limit of ${formatCount(max)} ${unit}.`;
  return limitExceeded(limit, max, message, limit === 'BODY_SIZE' ? 413 : 400);
}

export function demandWithin(limit: ApiLimit, amount: number): void {
  if (amount > API_LIMITS[limit].max) throw overLimit(limit);
}

export interface Operation {
  query?: unknown;
  operationName?: string | null;
  variables?: Record<string, unknown> | null;
}

/**
 * Refuses an operation that is too large, before the costlier work of validating it. Cost depends
 * on page sizes given as variables, which validation rules (and so GraphQL Armor) can't see.
 * Whatever is malformed is let through, for GraphQL itself to explain.
 * Gives the first root field, if the schema has it, as the name to count the operation under.
 */
export function demandWithinLimits(
  schema: GraphQLSchema,
  operation: Operation,
): string | undefined {
  const document = parsed(operation.query);
  if (!document) return undefined;
  let selections = 0;
  visit(document, {
    SelectionSet: (node) => demandWithin('FIELDS', (selections += node.selections.length)),
  });
  const chosen = getOperationAST(document, operation.operationName);
  if (!chosen) return undefined;
  const variables = { ...operation.variables };
  for (const { variable, defaultValue } of chosen.variableDefinitions ?? []) {
    if (defaultValue) variables[variable.name.value] ??= valueFromASTUntyped(defaultValue);
  }
  const meter = new Meter(schema, document, variables);
  const root = schema.getRootType(chosen.operation) ?? undefined;
  demandWithin('COST', meter.costOf(chosen.selectionSet, root, 1, null));
  const [first] = chosen.selectionSet.selections;
  return first.kind === Kind.FIELD ? root?.getFields()[first.name.value]?.name : undefined;
}

function parsed(query: unknown): DocumentNode | null {
  try {
    return typeof query === 'string'
      ? parse(query, { maxTokens: API_LIMITS.TOKENS.max, noLocation: true })
      : null;
  } catch (error) {
    if (error instanceof RangeError) throw overLimit('DEPTH');
    if (/Parsing aborted/.test(String(error))) throw overLimit('TOKENS');
    return null;
  }
}

/** Walks an operation with its fragments spread out. The FIELDS limit ends any cycle. */
class Meter {
  private readonly fragments = new Map<string, FragmentDefinitionNode>();
  private selections = 0;
  private aliases = 0;

  constructor(
    private readonly schema: GraphQLSchema,
    document: DocumentNode,
    private readonly variables: Record<string, unknown>,
  ) {
    for (const node of document.definitions) {
      if (node.kind === Kind.FRAGMENT_DEFINITION) this.fragments.set(node.name.value, node);
    }
  }

  costOf(
    { selections }: SelectionSetNode,
    parent: GraphQLNamedType | undefined,
    depth: number,
    pageSize: number | null,
  ): number {
    let cost = 0;
    for (const node of selections) {
      demandWithin('FIELDS', ++this.selections);
      if (node.kind === Kind.FIELD) {
        cost += this.costOfField(node, parent, depth, pageSize);
        continue;
      }
      const fragment =
        node.kind === Kind.INLINE_FRAGMENT ? node : this.fragments.get(node.name.value);
      if (!fragment) continue;
      const condition = fragment.typeCondition?.name.value;
      const type = parent && condition ? (this.schema.getType(condition) ?? undefined) : parent;
      cost += this.costOf(fragment.selectionSet, type, depth, pageSize);
    }
    return cost;
  }

  private costOfField(
    node: FieldNode,
    parent: GraphQLNamedType | undefined,
    depth: number,
    pageSize: number | null,
  ): number {
    if (node.alias) demandWithin('ALIASES', ++this.aliases);
    const hasFields = isObjectType(parent) || isInterfaceType(parent);
    // Introspection has no field here. It is deep by nature, and GraphQL limits it by itself.
    const field = hasFields ? parent.getFields()[node.name.value] : undefined;
    if (field) demandWithin('DEPTH', depth);
    const own = depth === 1 ? ROOT_FIELD_COST : 1;
    if (!node.selectionSet) return own;
    const rows =
      field && isListType(getNullableType(field.type)) ? (pageSize ?? UNPAGED_LIST_SIZE) : 1;
    const type = getNamedType(field?.type);
    const childPageSize = field ? this.pageSizeOf(node, field) : null;
    return own + rows * this.costOf(node.selectionSet, type, depth + 1, childPageSize);
  }

  private pageSizeOf(node: FieldNode, field: GraphQLField<unknown, unknown>): number | null {
    const valueOf = (name: string): number => {
      const given = node.arguments?.find((argument) => argument.name.value === name);
      const value = given && valueFromASTUntyped(given.value, this.variables);
      return Number(value ?? field.args.find((argument) => argument.name === name)?.defaultValue);
    };
    const sizeArgument = field.args.find(({ name }) => name === 'limit' || name === 'first');
    if (!sizeArgument) return null;
    const size = valueOf(sizeArgument.name);
    if (size < 0 || valueOf('offset') < 0) {
      throw new ApiError('BAD_USER_INPUT', "A page's size and offset can't be negative.");
    }
    demandWithin('PAGE_SIZE', size);
    return size || 0;
  }
}
