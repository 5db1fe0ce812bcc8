import { CircleAlert, Info, LoaderCircle, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Failure } from '../api/failure';
import type { Load } from '../api/use-load';
import { capitalised, counted } from '../format';
import { paths } from '../paths';

const UNFOLDED_WARNINGS = 3;

export const Spinner = (): ReactNode => <LoaderCircle className="spins" />;

export function Waiting({ children = 'Loading…' }: { children?: ReactNode }): ReactNode {
  return (
    <div className="state" role="status">
      <span className="row">
        <Spinner /> {children}
      </span>
    </div>
  );
}

export function Empty(props: {
  title: string;
  children?: ReactNode;
  action?: ReactNode;
}): ReactNode {
  return (
    <div className="state">
      <h2>{props.title}</h2>
      <p>{props.children}</p>
      {props.action}
    </div>
  );
}

export function Missing({ what }: { what: string }): ReactNode {
  const home = (
    <Link className="button" href={paths.home}>
      Go home
    </Link>
  );
  return (
    <Empty title={`There is no such ${what}`} action={home}>
      <title>Not found · netkiln</title>
      The address may be wrong{what !== 'page' && `, or the ${what} deleted or not shared with you`}
      .
    </Empty>
  );
}

export function Notice({ tone, children }: { tone?: 'bad'; children: ReactNode }): ReactNode {
  return (
    <div className="notice" data-tone={tone} role={tone ? 'alert' : 'status'}>
      {tone ? <CircleAlert /> : <Info />}
      <div className="grows">{children}</div>
    </div>
  );
}

/** What was left out of the input or assumed. A long list is folded. */
export function Warnings({ warnings }: { warnings: readonly string[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <div className="notice" data-tone="warning" role="status" aria-label="Warnings">
      <TriangleAlert />
      <details className="grows" open={warnings.length <= UNFOLDED_WARNINGS}>
        <summary>{counted(warnings.length, 'warning')}</summary>
        <ul className="warnings">
          {warnings.map((warning) => (
            <li key={warning}>{warning}</li>
          ))}
        </ul>
      </details>
    </div>
  );
}

/** A message that begins with a file's name keeps its spelling. */
export function Refusal({ failure }: { failure: Failure | undefined }): ReactNode {
  if (!failure) return null;
  const { message, place } = failure;
  return <Notice tone="bad">{place.file === undefined ? capitalised(message) : message}</Notice>;
}

/** Shows what was loaded, or that it is on its way, or why it is not. */
export function Loaded<Data>(props: {
  load: Load<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  const { data, failure, reload } = props.load;
  if (failure) {
    const retry = (
      <button className="button" onClick={reload}>
        Try again
      </button>
    );
    return (
      <Empty title="This could not be loaded" action={retry}>
        {capitalised(failure.message)}
      </Empty>
    );
  }
  return data === undefined ? <Waiting /> : props.children(data);
}
