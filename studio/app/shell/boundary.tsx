import { Component, type ReactNode } from 'react';
import { failureOf, type Failure } from '../api/failure';
import { Empty } from '../ui/states';

interface Props {
  /** A failure is forgotten when this changes. */
  readonly location: string;
  readonly children: ReactNode;
}

/** Keeps a fault in one page from blanking the whole studio. */
export class Boundary extends Component<Props, { failure?: Failure }> {
  override state: { failure?: Failure } = {};

  static getDerivedStateFromError(thrown: unknown): { failure: Failure } {
    return { failure: failureOf(thrown) };
  }

  override componentDidUpdate(earlier: Props): void {
    if (earlier.location !== this.props.location) this.setState({ failure: undefined });
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (!failure) return this.props.children;
    return <Empty title="This page cannot be shown">{failure.message}</Empty>;
  }
}
