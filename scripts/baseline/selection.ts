import {
  getNamedType,
  isAbstractType,
  isLeafType,
  isRequiredArgument,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';

/** These are described by the installed version, or have a query of their own. */
const BY_ID = ['Problem', 'Algorithm', 'Circuit', 'Run', 'Flow', 'Study'];
/** What is worked out afresh for each request, and so may rightly differ in a later version. */
const COMPUTED = /^(Circuit\.problems|Run\.(commandLine|nextProblems)|\w+\.packedCells)$/;
const PAGE = 3;

/** A selection of all that is stored of an object: every field, with the first few of long lists. */
export function selectionOf(schema: GraphQLSchema, type: GraphQLObjectType, prefix = ''): string {
  const fields = Object.values(type.getFields()).flatMap(({ name, args, type: fieldType }) => {
    const takes = (argument: string): boolean => args.some((own) => own.name === argument);
    const isAnalysis = type.name === 'Circuit' && args.length > 0 && !takes('first');
    if (isAnalysis || COMPUTED.test(`${type.name}.${name}`) || args.some(isRequiredArgument)) {
      return [];
    }
    const limit = ['first', 'maxPoints'].find(takes);
    const alias = prefix && `${prefix}${name}: `;
    return `${alias}${name}${limit ? `(${limit}: ${PAGE})` : ''}${within(schema, getNamedType(fieldType))}`;
  });
  return `{ ${fields.join(' ')} }`;
}

function within(schema: GraphQLSchema, type: GraphQLNamedType): string {
  if (isLeafType(type)) return '';
  if (BY_ID.includes(type.name)) return ' { id }';
  if (!isAbstractType(type)) return ` ${selectionOf(schema, type as GraphQLObjectType)}`;
  // Two kinds of solution may give one name to fields of different types.
  const kinds = schema
    .getPossibleTypes(type)
    .map((kind) => `... on ${kind.name} ${selectionOf(schema, kind, `${kind.name}_`)}`);
  return ` { ${kinds.join(' ')} }`;
}
