import { useEffect } from 'react';
import { useSubscription } from 'urql';
import { graphql, isUnderWay, type ResultOf } from '../api/graphql';
import { useLoad, usePolling, type Load } from '../api/use-load';
import { useSetting } from '../ui/use-setting';

/** How far off the best value a run may be, and count as having reached the target. */
export const USUAL_GAP = '0.05';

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
    query Study($id: ID!, $metric: ID, $targetGap: Float) {
      study(id: $id) {
        ...StudyState
        id
        name
        problem
        createdAt
        owner
        shared
        seeds
        warnings
        metrics
        circuits {
          id
          name
        }
        variants {
          label
        }
        files(metric: $metric, targetGap: $targetGap) {
          name
          url
        }
        results(metric: $metric, targetGap: $targetGap) {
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
export function useStudy(id: string): Load<Study | null> {
  const [[metric], [gap]] = [useSetting('metric'), useSetting('gap')];
  const targetGap = Number(gap || USUAL_GAP);
  const { data, failure, reload } = useLoad(STUDY, { id, metric: metric || null, targetGap });
  const study = data?.study;
  const isLive = study != null && isUnderWay(study.status);
  const [{ data: news }] = useSubscription({ query: PROGRESS, variables: { id }, pause: !isLive });
  const state = isLive ? news?.studyProgress : undefined;

  usePolling(reload, isLive);
  const hasEnded = state !== undefined && !isUnderWay(state.status);
  useEffect(() => {
    if (hasEnded) reload();
  }, [hasEnded, reload]);
  return { data: study && !hasEnded ? { ...study, ...state } : study, failure, reload };
}
