import { useEffect } from 'react';
import { useSubscription } from 'urql';
import { graphql, isUnderWay, type ResultOf } from '../api/graphql';
import { useLoad, type Load } from '../api/use-load';

const STATE = graphql(`
  fragment StudyState on Study {
    status
    counts {
      total
      queued
      running
      succeeded
      failed
      cancelled
    }
  }
`);

const STUDY = graphql(
  `
    query Study($id: ID!, $metric: ID) {
      study(id: $id) {
        ...StudyState
        id
        name
        problem
        createdAt
        seeds
        metrics
        circuits {
          id
          name
        }
        variants {
          label
        }
        files(metric: $metric) {
          name
          url
        }
        results(metric: $metric) {
          metric
          higherIsBetter
          significance
          standings {
            variant {
              label
            }
            meanRank
            wins
            losses
          }
          comparisons {
            circuitId
            first {
              label
            }
            second {
              label
            }
            winner {
              label
            }
            adjustedPValue
            effectSize
          }
          cells {
            circuitId
            variant {
              label
            }
            legalShare
            samples {
              runId
              seed
              legal
              value
              error
            }
            value {
              best
              lowerQuartile
              median
              upperQuartile
              worst
            }
            seconds {
              median
            }
            hypervolume {
              median
            }
            timeToTarget {
              target
              reachedShare
              medianSeconds
            }
            band {
              seconds
              lowerQuartile
              median
              upperQuartile
            }
          }
        }
      }
    }
  `,
  [STATE],
);

const PROGRESS = graphql(
  `
    subscription StudyProgress($id: ID!) {
      studyProgress(id: $id) {
        ...StudyState
      }
    }
  `,
  [STATE],
);

export type Study = NonNullable<ResultOf<typeof STUDY>['study']>;
export type Cell = Study['results']['cells'][number];

/** The counts follow every run. The statistics, which cost more, are fetched now and then, and at the end. */
export function useStudy(id: string, metric: string): Load<Study | null> {
  const [{ data: news }, follow] = useSubscription({
    query: PROGRESS,
    variables: { id },
    pause: true,
  });
  const state = news?.studyProgress;
  const poll = state !== undefined && isUnderWay(state.status);
  const { data, failure, reload } = useLoad(STUDY, { id, metric: metric || null }, { poll });
  const study = data?.study;

  const isLive = study != null && isUnderWay(study.status);
  useEffect(() => {
    if (isLive) follow();
  }, [isLive, follow]);
  const hasJustEnded = isLive && state !== undefined && !poll;
  useEffect(() => {
    if (hasJustEnded) reload();
  }, [hasJustEnded, reload]);
  return { data: study && isLive && poll ? { ...study, ...state } : study, failure, reload };
}
