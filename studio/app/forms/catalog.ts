import { graphql, type ResultOf } from '../api/graphql';

const PARAMETER = graphql(`
  fragment Declared on Parameter {
    name
    summary
    type
    list
    required
    default
    minimum
    maximum
    choices
  }
`);

const CIRCUIT = graphql(`
  fragment Choosable on Circuit {
    id
    name
    problems {
      id
    }
  }
`);

/** All that the forms are made from. */
export const CATALOG = graphql(
  `
    query Catalog($effort: Effort!, $circuit: ID!) {
      problems {
        id
        summary
        options {
          ...Declared
        }
        defaultAlgorithm {
          id
        }
        algorithms {
          id
          summary
          reference
          optimises
          parameters(effort: $effort) {
            ...Declared
          }
        }
        costModels {
          id
          summary
        }
        netVariables {
          name
          summary
        }
        totalVariables {
          name
          summary
        }
      }
      aggregators {
        id
        summary
        parameters {
          ...Declared
        }
      }
      builtInFlows {
        id
        summary
        steps {
          problem
          options
        }
      }
      asked: circuit(id: $circuit) {
        ...Choosable
      }
      circuits(first: 500) {
        nodes {
          ...Choosable
        }
      }
    }
  `,
  [PARAMETER, CIRCUIT],
);

export type Catalog = ResultOf<typeof CATALOG>;
export type Problem = Catalog['problems'][number];
export type Algorithm = Problem['algorithms'][number];
export type Circuit = ResultOf<typeof CIRCUIT>;
export type Parameter = ResultOf<typeof PARAMETER>;

/** The entry with that id, or else the first. */
export const pick = <Entry extends { id: string }>(
  entries: readonly Entry[],
  id: string | null | undefined,
): Entry => entries.find((entry) => entry.id === id) ?? entries[0];

export const idsOf = (entries: readonly { id: string }[]): string[] => entries.map(({ id }) => id);

/** The latest circuits, and the one that the form was opened for, however old. */
export const circuitsOf = ({ asked, circuits: { nodes } }: Catalog): readonly Circuit[] =>
  asked && !idsOf(nodes).includes(asked.id) ? [asked, ...nodes] : nodes;

export const supports = (circuit: Circuit, problem: string): boolean =>
  idsOf(circuit.problems).includes(problem);

/** What every form is given. */
export interface FormProps {
  readonly catalog: Catalog;
  /** Fetches the catalog again, after a cost model has been added to it. */
  readonly refresh: () => void;
}
