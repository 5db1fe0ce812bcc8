import { GraphQLError, Kind, parse, type DocumentNode, type SelectionSetNode } from 'graphql';
import { checkLimit, limitExceeded, type Limits } from '../domain/limits.js';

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
