import { Component, lazy } from 'react';

export const Chart = lazy(async () => ({
  default: ({ points }: { points: number }) => <i>{points} points</i>,
}));
export const Legend = () => <b>legend</b>;

export class Axis extends Component<{ label: string }> {
  render() {
    return <b>real {this.props.label}</b>;
  }
}
