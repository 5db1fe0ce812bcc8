import { useEffect, useMemo } from 'react';
import { useSubscription } from 'urql';
import { graphql, isUnderWay, type ResultOf, type RunInput } from '../api/graphql';
import { useLoad, usePolling, type Load } from '../api/use-load';

/** Enough events to hold the latest snapshot, so that a page opened late has a layout at once. */
const REPLAYED_EVENTS = 30;

const EVENT = graphql(`
  fragment Event on RunProgress {
    sequence
    status
    phase
    fraction
    elapsedSeconds
    notice
    metrics {
      id
      value
    }
  }
`);

const SOLUTION = graphql(`
  fragment Checked on Solution {
    __typename
    member
    legal
    violations
    metrics {
      id
      value
      unit
    }
    terms {
      costModel
      value
      weight
      goal
      limit
      lowerBound
      membership
    }
    files {
      name
      url
      mediaType
    }
  }
`);

export const RUN_SPEC = graphql(`
  fragment RunSpec on Run {
    id
    circuit {
      id
      name
    }
    problem {
      id
    }
    algorithm {
      id
      summary
      reference
      steerable
    }
    options
    statedOptions
    parameters
    effort
    timeLimitSeconds
    seed
    threads
    objective {
      aggregator
      parameters
      terms {
        costModel
        weight
        goal
        limit
      }
    }
  }
`);

const RUN = graphql(
  `
    query Run($id: ID!) {
      run(id: $id) {
        ...RunSpec
        status
        stoppedBy
        seconds
        createdAt
        owner
        shared
        startFromRunId
        studyId
        hypervolume
        warnings
        error {
          message
        }
        steering {
          action
          generation
          improve
          member
          mutations
          near
          terms {
            costModel
            goal
            limit
          }
        }
        history {
          ...Event
        }
        solution {
          ...Checked
        }
        front {
          ...Checked
        }
      }
    }
  `,
  [RUN_SPEC, EVENT, SOLUTION],
);

const PROGRESS = graphql(
  `
    subscription Progress($id: ID!, $after: Int) {
      runProgress(id: $id, after: $after) {
        ...Event
        snapshot {
          width
          height
          boxes
          heat {
            columns
            values
          }
          front
          members {
            width
            height
            boxes
          }
        }
      }
    }
  `,
  [EVENT],
);

export type RunEvent = ResultOf<typeof EVENT>;
export type RunSpec = ResultOf<typeof RUN_SPEC>;
type Snapshot = NonNullable<ResultOf<typeof PROGRESS>['runProgress']['snapshot']>;
type StoredRun = NonNullable<ResultOf<typeof RUN>['run']>;
export type Solution = NonNullable<StoredRun['solution']>;

/** A run whose `status` and `history` are as its latest event has them. */
export interface Run extends StoredRun {
  readonly snapshot?: Snapshot;
  /** Fetches what its events do not tell, such as its steering. */
  readonly reload: () => void;
}

interface Heard {
  readonly events: readonly RunEvent[];
  readonly snapshot?: Snapshot;
}

const lastSequence = (events: readonly RunEvent[] = []): number => events.at(-1)?.sequence ?? 0;

/** After a reconnection the server sends again what was sent before. */
function hear(heard: Heard = { events: [] }, { runProgress }: ResultOf<typeof PROGRESS>): Heard {
  const { snapshot, ...event } = runProgress;
  if (event.sequence <= lastSequence(heard.events)) return heard;
  return { events: [...heard.events, event], snapshot: snapshot ?? heard.snapshot };
}

/** Follows a run to its end. The data is null if there is no such run. */
export function useRun(id: string): Load<Run | null> {
  const { data, failure, reload } = useLoad(RUN, { id });
  const stored = data?.run;
  const isLive = stored != null && isUnderWay(stored.status);
  const after = Math.max(0, lastSequence(stored?.history) - REPLAYED_EVENTS);
  const [{ data: heard, error }] = useSubscription(
    { query: PROGRESS, variables: { id, after }, pause: !isLive },
    hear,
  );

  // The server has refused the subscription, or the run has been deleted.
  usePolling(reload, isLive && error !== undefined);
  const hasEnded = !isUnderWay(heard?.events.at(-1)?.status ?? 'RUNNING');
  useEffect(() => {
    if (hasEnded) reload();
  }, [hasEnded, reload]);

  const run = useMemo(() => {
    if (!stored || !isLive || !heard) return stored && { ...stored, reload };
    const news = heard.events.filter(({ sequence }) => sequence > lastSequence(stored.history));
    // It has ended only once its solution has been fetched.
    const status = news.findLast((event) => isUnderWay(event.status))?.status ?? stored.status;
    return {
      ...stored,
      reload,
      status,
      history: [...stored.history, ...news],
      snapshot: heard.snapshot,
    };
  }, [stored, isLive, heard, reload]);
  return { data: run, failure, reload };
}

/** The input that starts the same run again. */
export function inputOf(run: RunSpec): RunInput {
  const { options, parameters, objective, effort, timeLimitSeconds, seed, threads } = run;
  const ids = { circuitId: run.circuit.id, problem: run.problem.id, algorithm: run.algorithm.id };
  return { ...ids, options, parameters, objective, effort, timeLimitSeconds, seed, threads };
}

export const titleOf = ({
  problem,
  algorithm,
}: {
  problem: { id: string };
  algorithm: { id: string };
}): string => `${problem.id} · ${algorithm.id}`;
