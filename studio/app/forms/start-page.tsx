import { useCallback, useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { query } from '../api/client';
import { graphql } from '../api/graphql';
import { useFetched, useLoad } from '../api/use-load';
import { paths } from '../paths';
import { RUN_SPEC } from '../runs/use-run';
import { Tabs } from '../ui/choices';
import { Page } from '../ui/page';
import { Empty, Loaded, Missing } from '../ui/states';
import { useSetting } from '../ui/use-setting';
import { CATALOG, idsOf, type Catalog } from './catalog';
import { settingsLike, USUAL_SETTINGS } from './drafts';
import { FlowForm } from './flow-form';
import './forms.css';
import { RunForm, type Model } from './run-form';
import { StudyForm } from './study-form';

const FORMS = { run: RunForm, flow: FlowForm, study: StudyForm };
type Kind = keyof typeof FORMS;

const MODEL = graphql(
  `
    query Model($id: ID!) {
      run(id: $id) {
        ...RunSpec
        startFromRunId
        startFromMember
        nextProblems {
          id
        }
      }
    }
  `,
  [RUN_SPEC],
);

/** `from` names a run to continue from, and `like` one to repeat, with the same start. */
async function modelOf(from: string, like: string, member: string): Promise<Model | null> {
  if (!from && !like) return null;
  const { run } = await query(MODEL, { id: from || like });
  if (!run) throw new Error('the earlier run has been deleted');
  if (from)
    return {
      run,
      start: { runId: from, member: Number(member), problems: idsOf(run.nextProblems) },
    };
  const { startFromRunId: runId, startFromMember, problem } = run;
  if (runId === null) return { run };
  return { run, start: { runId, member: startFromMember ?? 0, problems: [problem.id] } };
}

function Form({ kind, model }: { kind: Kind; model?: Model }): ReactNode {
  const [settings, onSettings] = useState(model ? settingsLike(model.run) : USUAL_SETTINGS);
  const [circuit] = useState(useSetting('circuit')[0] || (model?.run.circuit.id ?? ''));
  const load = useLoad(CATALOG, { effort: settings.effort, circuit });
  const Chosen = FORMS[kind];
  const shown = (catalog: Catalog): ReactNode => {
    if (circuit && !catalog.asked) return <Missing what="circuit" />;
    if (catalog.circuits.nodes.length > 0)
      return <Chosen {...{ catalog, settings, onSettings, model }} refresh={load.reload} />;
    const home = (
      <Link className="button primary" href={paths.home}>
        Import one
      </Link>
    );
    return (
      <Empty title="No circuits yet" action={home}>
        A {kind} needs a circuit to work on.
      </Empty>
    );
  };
  return <Loaded load={load}>{shown}</Loaded>;
}

export function StartPage({ kind }: { kind: string }): ReactNode {
  const [[from], [like], [member]] = [useSetting('from'), useSetting('like'), useSetting('member')];
  const [circuit] = useSetting('circuit');
  const load = useFetched(useCallback(() => modelOf(from, like, member), [from, like, member]));
  if (!Object.hasOwn(FORMS, kind)) return <Missing what="page" />;
  const tabs = (
    <Tabs
      label="What to start"
      tabs={Object.keys(FORMS)}
      current={kind}
      hrefOf={(own) => paths.start(own, { circuit: circuit || null })}
    />
  );
  return (
    <Page title={`New ${kind}`} actions={tabs}>
      <Loaded load={load}>
        {(model) => (
          <Form
            key={`${kind} ${model?.run.id ?? ''}`}
            kind={kind as Kind}
            model={model ?? undefined}
          />
        )}
      </Loaded>
    </Page>
  );
}
