import { initGraphQLTada } from 'gql.tada';
import type { introspection } from '../../../build/schema-types.js';

/** Parses an operation, and gives it the types that `schema.graphql` implies. */
export const graphql = initGraphQLTada<{
  introspection: introspection;
  scalars: { ID: string; DateTimeISO: string; JSON: unknown };
  disableMasking: true;
}>();

export type { ResultOf, VariablesOf } from 'gql.tada';

export type Status = ReturnType<typeof graphql.scalar<'RunStatus'>>;
export type Effort = ReturnType<typeof graphql.scalar<'Effort'>>;
export type RunInput = ReturnType<typeof graphql.scalar<'StartRunInput'>>;
export type StepInput = ReturnType<typeof graphql.scalar<'FlowStepInput'>>;
export type ObjectiveInput = ReturnType<typeof graphql.scalar<'ObjectiveInput'>>;
export type SteeringCommandInput = ReturnType<typeof graphql.scalar<'SteeringCommandInput'>>;

export const isUnderWay = (status: Status): boolean => status === 'QUEUED' || status === 'RUNNING';
