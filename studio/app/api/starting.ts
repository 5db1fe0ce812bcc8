import { navigate } from 'wouter/use-browser-location';
import { paths } from '../paths';
import { mutate } from './client';
import { graphql, type RunInput, type VariablesOf } from './graphql';

const START_RUN = graphql(`
  mutation StartRun($input: StartRunInput!) {
    startRun(input: $input) {
      id
    }
  }
`);

const START_FLOW = graphql(`
  mutation StartFlow($input: StartFlowInput!) {
    startFlow(input: $input) {
      id
    }
  }
`);

/** Starts a run and opens its page. */
export async function startRun(input: RunInput): Promise<void> {
  navigate(paths.run((await mutate(START_RUN, { input })).startRun.id));
}

export async function startFlow(input: VariablesOf<typeof START_FLOW>['input']): Promise<void> {
  navigate(paths.flow((await mutate(START_FLOW, { input })).startFlow.id));
}
