import type { ReactNode } from 'react';

interface PageProps {
  readonly title: string;
  /** What stands beside the title. */
  readonly badge?: ReactNode;
  readonly subtitle?: ReactNode;
  readonly actions?: ReactNode;
  /** It is as high as the window, and its panels scroll. */
  readonly fills?: boolean;
  readonly children: ReactNode;
}

export function Page({ title, badge, subtitle, actions, fills, children }: PageProps): ReactNode {
  return (
    <div className={fills ? 'page fills' : 'page'}>
      <title>{`${title} · netkiln`}</title>
      <header>
        <div className="heading">
          <div className="row">
            <h1 className="clipped">{title}</h1>
            {badge}
          </div>
          {subtitle && <p className="muted clipped">{subtitle}</p>}
        </div>
        <div className="row wraps">{actions}</div>
      </header>
      {children}
    </div>
  );
}

export function Panel(props: {
  title: string;
  tools?: ReactNode;
  footer?: ReactNode;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <section className={`panel ${props.className ?? ''}`} aria-label={props.title}>
      <header>
        <h2 className="grows clipped">{props.title}</h2>
        {props.tools}
      </header>
      {props.children}
      {props.footer && <footer>{props.footer}</footer>}
    </section>
  );
}

export type Fact = readonly [name: string, value: ReactNode];

export function Facts({ facts }: { facts: readonly Fact[] }): ReactNode {
  return (
    <dl className="facts padded">
      {facts.flatMap(([name, value], at) => [
        <dt key={`name ${at}`} className="clipped" title={name}>
          {name}
        </dt>,
        <dd key={`value ${at}`}>{value}</dd>,
      ])}
    </dl>
  );
}
