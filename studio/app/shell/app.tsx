import { useEffect, useRef, type ReactNode } from 'react';
import { Redirect, Route, Switch, useLocation } from 'wouter';
import { lockedOut, offline } from '../api/session';
import { useLoad } from '../api/use-load';
import { VIEWER, Viewer } from '../api/viewer';
import { CircuitPage } from '../circuits/circuit-page';
import { FlowPage } from '../flows/flow-page';
import { FlowsPage } from '../flows/flows-page';
import { StartPage } from '../forms/start-page';
import { HomePage } from '../home/home-page';
import { paths } from '../paths';
import { ComparePage } from '../runs/compare-page';
import { RunPage } from '../runs/run-page';
import { RunsPage } from '../runs/runs-page';
import { useStore } from '../store';
import { StudiesPage } from '../studies/studies-page';
import { StudyPage } from '../studies/study-page';
import { Loaded, Missing, Spinner } from '../ui/states';
import { Boundary } from './boundary';
import './shell.css';
import { SignIn } from './sign-in';
import { TopBar } from './top-bar';

function Pages(): ReactNode {
  return (
    <Switch>
      <Route path={paths.home} component={HomePage} />
      <Route path={paths.runs} component={RunsPage} />
      <Route path={paths.flows} component={FlowsPage} />
      <Route path={paths.studies} component={StudiesPage} />
      <Route path="/studio/compare" component={ComparePage} />
      <Route path="/studio/circuits/:id">{({ id }) => <CircuitPage key={id} id={id} />}</Route>
      <Route path="/studio/runs/:id/:tab?">
        {({ id, tab }) => <RunPage key={id} id={id} tab={tab} />}
      </Route>
      <Route path="/studio/flows/:id">{({ id }) => <FlowPage key={id} id={id} />}</Route>
      <Route path="/studio/studies/:id">{({ id }) => <StudyPage key={id} id={id} />}</Route>
      <Route path="/studio/new/:kind">{({ kind }) => <StartPage kind={kind} />}</Route>
      <Route path="/studio">
        <Redirect to={paths.home} replace />
      </Route>
      <Route>
        <Missing what="page" />
      </Route>
    </Switch>
  );
}

function Shell(): ReactNode {
  const [location] = useLocation();
  const main = useRef<HTMLElement>(null);
  const shown = useRef(location);
  // A new page begins at its top and, if the link that led to it has gone, takes the focus.
  useEffect(() => {
    if (shown.current === location) return;
    shown.current = location;
    const page = main.current;
    page?.scrollTo(0, 0);
    if (document.activeElement === document.body) page?.focus();
  }, [location]);
  return (
    <div className="shell">
      <a className="skip button" href="#page">
        Skip to the page
      </a>
      <TopBar />
      <main ref={main} id="page" tabIndex={-1}>
        <Boundary location={location}>
          <Pages />
        </Boundary>
      </main>
    </div>
  );
}

export function App(): ReactNode {
  const load = useLoad(VIEWER, {});
  const isOffline = useStore(offline);
  if (useStore(lockedOut)) return <SignIn />;
  return (
    <>
      <Loaded load={load}>
        {({ viewer }) => (
          <Viewer value={viewer}>
            <Shell />
          </Viewer>
        )}
      </Loaded>
      <div role="status">
        {isOffline && (
          <div className="toast">
            <Spinner /> Reconnecting to the server…
          </div>
        )}
      </div>
    </>
  );
}
