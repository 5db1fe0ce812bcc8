import {
  getNamedType,
  getNullableType,
  GraphQLError,
  isLeafType,
  isListType,
  Kind,
  parse,
  type DocumentNode,
  type GraphQLSchema,
  type SelectionSetNode,
} from 'graphql';
import { getComplexity, type ComplexityEstimator } from 'graphql-query-complexity';
import { NetkilnError } from '../domain/errors.js';
import { checkLimit, limitExceeded, type Limits } from '../domain/limits.js';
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

/** A selection with its fragments written out. */
interface Shape {
  depth: number;
  aliases: number;
  selections: number;
}

/** Parses a query, and refuses one that would be costly even to validate. */
export function parseWithin(limits: Limits, query: string): DocumentNode {
  let document: DocumentNode;
  try {
    document = parse(query, {
      maxLexicalTokens: limits.queryTokens,
      maxComments: limits.queryTokens,
    });
  } catch (thrown) {
    if (thrown instanceof RangeError) throw limitExceeded(limits, 'queryDepth');
    const isLong = thrown instanceof GraphQLError && thrown.message.includes('Parsing aborted');
    throw isLong ? limitExceeded(limits, 'queryTokens') : thrown;
  }

  const fragments = new Map(
    document.definitions.flatMap((definition) =>
      definition.kind === Kind.FRAGMENT_DEFINITION
        ? [[definition.name.value, definition.selectionSet] as const]
        : [],
    ),
  );
  const shapes = new Map<SelectionSetNode | undefined, Shape>();
  function shapeOf(set: SelectionSetNode | undefined): Shape {
    const known = shapes.get(set);
    if (known) return known;
    // Entered before it is complete, so a cycle of fragments ends here, for validation to refuse.
    const shape = { depth: 0, aliases: 0, selections: 0 };
    shapes.set(set, shape);
    const names = new Set<string>();
    for (const node of set?.selections ?? []) {
      const isField = node.kind === Kind.FIELD;
      const inner = shapeOf(
        node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node.selectionSet,
      );
      const isRepeat = isField && (node.alias !== undefined || names.has(node.name.value));
      if (isField && !node.alias) names.add(node.name.value);
      shape.depth = Math.max(shape.depth, inner.depth + Number(isField));
      shape.aliases += inner.aliases + Number(isRepeat);
      shape.selections += inner.selections + 1;
    }
    return shape;
  }

  for (const definition of document.definitions) {
    const shape = shapeOf('selectionSet' in definition ? definition.selectionSet : undefined);
    checkLimit(limits, 'queryDepth', shape.depth);
    checkLimit(limits, 'queryAliases', shape.aliases);
    checkLimit(limits, 'queryTokens', shape.selections);
  }
  return document;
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

/** For a valid document that `parseWithin` has let pass. */
export function checkComplexity(
  limits: Limits,
  schema: GraphQLSchema,
  query: DocumentNode,
  variables: Readonly<Record<string, unknown>> | undefined,
): void {
  let points: number;
  try {
    points = getComplexity({
      schema,
      query,
      variables,
      estimators: [estimate],
      maxQueryNodes: Infinity,
    });
  } catch (thrown) {
    throw thrown instanceof GraphQLError
      ? new NetkilnError('BAD_USER_INPUT', thrown.message)
      : thrown;
  }
  checkLimit(limits, 'queryComplexity', points);
}
