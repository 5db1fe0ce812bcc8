import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useLoad } from '../api/use-load';
import { CopyButton } from '../ui/buttons';
import { Facts, Panel } from '../ui/page';
import { Loaded } from '../ui/states';
import { operationOf } from './operation';
import { settingsOf } from './settings';
import type { Run } from './use-run';

const COMMAND_LINE = graphql(`
  query CommandLine($id: ID!) {
    run(id: $id) {
      commandLine
      startFromMember
    }
  }
`);

function Snippet({ title, code, note }: { title: string; code: string; note?: string }): ReactNode {
  return (
    <Panel title={title} tools={<CopyButton text={code} label={`Copy: ${title}`} />} footer={note}>
      <pre className="block">
        {/* A line must not break inside a flag, after its hyphens. */}
        {code
          .split(/(--[\w-]+)/)
          .map((part, at) => (at % 2 === 0 ? part : <span key={at}>{part}</span>))}
      </pre>
    </Panel>
  );
}

function caveatOf({ steering, startFromRunId, stoppedBy }: Run): string {
  return [
    'Run it in a folder that has the circuit’s files.',
    startFromRunId !== null &&
      'It also needs the downloads of the runs that this one started from.',
    steering.length > 0 && 'Only the GraphQL operation replays the steering.',
    stoppedBy &&
      stoppedBy !== 'FINISHED' &&
      'This run was stopped early, so a repeat may end elsewhere.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function Reproduce({ run }: { run: Run }): ReactNode {
  const load = useLoad(COMMAND_LINE, { id: run.id });
  const groups = Object.entries(settingsOf(run)).filter(([, facts]) => facts.length > 0);
  return (
    <div className="split">
      <div className="stack scrolls">
        <Loaded load={load}>
          {(data) =>
            data.run && (
              <>
                <Snippet title="Command line" code={data.run.commandLine} note={caveatOf(run)} />
                <Snippet
                  title="GraphQL operation"
                  code={operationOf(run, data.run.startFromMember)}
                />
              </>
            )
          }
        </Loaded>
      </div>
      <div className="stack scrolls">
        {groups.map(([title, facts]) => (
          <Panel key={title} title={title}>
            <Facts facts={facts} />
          </Panel>
        ))}
      </div>
    </div>
  );
}
