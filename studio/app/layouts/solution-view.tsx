import { useCallback, useState, type ReactNode } from 'react';
import { useFetched } from '../api/use-load';
import { Segments } from '../ui/choices';
import { Empty, Loaded } from '../ui/states';
import { PictureView } from './picture-view';
import type { Scene } from './scene';
import { SceneView } from './scene-view';
import { compactionScene, floorplanScene } from './scenes/blocks';
import { placementScene } from './scenes/placement';
import { routingScene } from './scenes/routing';
import type { SolutionKey } from './scenes/solution-key';

type SceneLoader = (key: SolutionKey) => Promise<Scene>;

/** The solutions that are drawn from their typed geometry. Any other shows the server's picture. */
const SCENES: Partial<Record<string, SceneLoader>> = {
  FloorplanSolution: floorplanScene,
  CompactSolution: compactionScene,
  PlaceSolution: placementScene,
  RouteSolution: routingScene,
};

interface Props {
  readonly runId: string;
  readonly solution: {
    readonly __typename: string;
    readonly member: number | null;
    readonly files: readonly { mediaType: string; url: string }[];
  };
}

function Drawn({ loader, id, member }: SolutionKey & { loader: SceneLoader }): ReactNode {
  const load = useFetched(useCallback(() => loader({ id, member }), [loader, id, member]));
  return <Loaded load={load}>{(scene) => <SceneView scene={scene} />}</Loaded>;
}

export function SolutionView({ runId, solution }: Props): ReactNode {
  const loader = SCENES[solution.__typename];
  const picture = solution.files.find(({ mediaType }) => mediaType === 'image/svg+xml');
  const [view, setView] = useState<'layout' | 'picture'>('layout');
  const shown = (): ReactNode => {
    if (loader && view === 'layout')
      return <Drawn loader={loader} id={runId} member={solution.member} />;
    return picture ? (
      <PictureView url={picture.url} />
    ) : (
      <Empty title="This solution has no picture" />
    );
  };
  return (
    <div className="solution-view">
      {shown()}
      {loader && picture && (
        <Segments label="Drawing" options={['layout', 'picture']} value={view} onChange={setView} />
      )}
    </div>
  );
}
