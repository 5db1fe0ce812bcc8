import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { CircuitList } from '../circuits/circuit-list';
import { paths } from '../paths';
import { RunList } from '../runs/run-list';
import { Examples } from './examples';
import './home.css';
import { Importer } from './importer';

const RECENT_RUNS = 8;

export function HomePage(): ReactNode {
  return (
    <div className="page home">
      <title>netkiln</title>
      <h1 className="unseen">netkiln studio</h1>
      <Importer />
      <Examples />
      <CircuitList />
      <RunList
        filter={{ inStudy: false }}
        title="Recent runs"
        pageSize={RECENT_RUNS}
        tools={
          <Link className="link small" href={paths.runs}>
            All runs
          </Link>
        }
      />
    </div>
  );
}
