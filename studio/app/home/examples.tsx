import {
  Blocks,
  ChartScatter,
  Columns3,
  Component,
  Gauge,
  Grid3x3,
  LayoutDashboard,
  Rows4,
  Shrink,
  Split,
  Waypoints,
  Workflow,
  type LucideIcon,
} from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { mutate, query } from '../api/client';
import { graphql, type ResultOf } from '../api/graphql';
import { startFlow, startRun } from '../api/starting';
import { useAction } from '../api/use-action';
import { useLoad } from '../api/use-load';
import { Panel } from '../ui/page';
import { Loaded, Refusal, Spinner } from '../ui/states';

const EXAMPLES = graphql(`
  query Examples {
    examples {
      id
      title
      summary
      circuitName
      steps {
        problem
        algorithm
        options
        effort
        timeLimitSeconds
      }
    }
  }
`);
const CIRCUIT_NAMES = graphql(`
  query CircuitNames {
    viewer {
      name
    }
    circuits {
      nodes {
        id
        name
        owner
      }
    }
  }
`);
const IMPORT_EXAMPLE = graphql(`
  mutation ImportExample($id: ID!) {
    importExample(id: $id) {
      id
    }
  }
`);

type Example = ResultOf<typeof EXAMPLES>['examples'][number];

const ICONS: Partial<Record<string, LucideIcon>> = {
  partition: Split,
  floorplan: LayoutDashboard,
  explore: ChartScatter,
  place: Rows4,
  route: Grid3x3,
  'macro-route': Waypoints,
  compact: Shrink,
  size: Gauge,
  synthesize: Component,
  pipeline: Workflow,
  'gate-matrix': Columns3,
};

/** Imports the example's circuit unless it is there already, and starts its run or flow. */
async function open({ id, circuitName, steps }: Example): Promise<void> {
  const { viewer, circuits } = await query(CIRCUIT_NAMES, {});
  const { id: circuitId } =
    circuits.nodes.find(({ name, owner }) => name === circuitName && owner === viewer.name) ??
    (await mutate(IMPORT_EXAMPLE, { id })).importExample;
  await (steps.length > 1 ? startFlow({ circuitId, steps }) : startRun({ circuitId, ...steps[0] }));
}

export function Examples(): ReactNode {
  const load = useLoad(EXAMPLES, {});
  const [chosen, setChosen] = useState<string>();
  const opening = useAction(open);
  const card = (example: Example): ReactNode => {
    const Icon = opening.pending && chosen === example.id ? Spinner : (ICONS[example.id] ?? Blocks);
    const choose = (): void => {
      setChosen(example.id);
      opening.start(example);
    };
    return (
      <button key={example.id} className="example" disabled={opening.pending} onClick={choose}>
        <span className="glyph">
          <Icon />
        </span>
        <span className="strong">{example.title}</span>
        <span className="muted small">{example.summary}</span>
      </button>
    );
  };
  return (
    <Panel title="Run an example" footer={opening.failure && <Refusal failure={opening.failure} />}>
      <Loaded load={load}>
        {({ examples }) => <div className="examples">{examples.map(card)}</div>}
      </Loaded>
    </Panel>
  );
}
