import {
  getNamedType,
  getNullableType,
  getVariableValues,
  GraphQLError,
  isLeafType,
  isListType,
  Kind,
  type DocumentNode,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { getComplexity, type ComplexityEstimator } from 'graphql-query-complexity';
import { NetkilnError } from '../domain/errors.js';
import { ANALYSES } from '../problems/analyses/index.js';
import { DEFAULT_PAGE, MAX_PARTS } from '../resolvers/paging.js';
import { DEFAULT_POINTS } from '../resolvers/progress-resolver.js';

/** What a list that has no pages is taken to hold. */
const USUAL_LIST = 10;
/** The points of a field that reads a whole circuit or study in a thread. */
const THREAD_POINTS = 10_000;
const THREAD_FIELDS = new Set([
  'Query.evaluate',
  'Study.results',
  ...Object.keys(ANALYSES).map((id) => `Circuit.${id}`),
]);

/** An operation that has been parsed and validated, and is about to be executed. */
export interface Operation {
  readonly schema: GraphQLSchema;
  readonly document: DocumentNode;
  readonly definition: OperationDefinitionNode;
  readonly variables?: Readonly<Record<string, unknown>> | null;
}

/** A field is a point, and what lies under a list counts once for each item that it may have. */
const estimate: ComplexityEstimator = ({ type, field, args, childComplexity }) => {
  const { first, maxPoints } = args as { first?: number | null; maxPoints?: number | null };
  const takes = (name: string): boolean => field.args.some((arg) => arg.name === name);
  const isPage = type.name.endsWith('Connection');
  const isList = isListType(getNullableType(field.type)) && !isLeafType(getNamedType(field.type));
  let items = isList && !isPage ? USUAL_LIST : 1;
  if (takes('first')) items = first ?? DEFAULT_PAGE;
  if (takes('maxPoints')) items = maxPoints ?? DEFAULT_POINTS;
  const own = THREAD_FIELDS.has(`${type.name}.${field.name}`) ? THREAD_POINTS : 1;
  return own + Math.min(MAX_PARTS, Math.max(1, items)) * childComplexity;
};

/** What each operation came to when it was last sent, and with which sizes and switches. */
const lastCounts = new WeakMap<OperationDefinitionNode, { settings: string; points: number }>();

/** The points of an operation that `parseWithin` has let pass. It refuses wrong variables. */
export function complexityOf(operation: Operation): number {
  const { schema, definition, variables } = operation;
  const { coerced, errors } = getVariableValues(
    schema,
    definition.variableDefinitions ?? [],
    variables ?? {},
    { maxErrors: 1 },
  );
  if (errors) throw new NetkilnError('BAD_USER_INPUT', errors[0].message);
  // Only `first`, `maxPoints`, `@skip` and `@include` change the count, and none takes a text or an object.
  const settings = JSON.stringify(
    Object.entries(coerced).filter(
      ([, value]) => value === null || typeof value === 'number' || typeof value === 'boolean',
    ),
  );
  let last = lastCounts.get(definition);
  if (last?.settings !== settings) {
    last = { settings, points: count(operation) };
    lastCounts.set(definition, last);
  }
  return last.points;
}

function count({ schema, document, definition, variables }: Operation): number {
  const fragments = document.definitions.filter(({ kind }) => kind === Kind.FRAGMENT_DEFINITION);
  try {
    return getComplexity({
      schema,
      query: { ...document, definitions: [definition, ...fragments] },
      variables: variables ?? undefined,
      estimators: [estimate],
      maxQueryNodes: Infinity,
    });
  } catch (thrown) {
    throw thrown instanceof GraphQLError
      ? new NetkilnError('BAD_USER_INPUT', thrown.message)
      : thrown;
  }
}
