export function Chart({ values }: { values: number[] }) {
  return (
    <canvas ref={(canvas) => canvas?.getContext('2d')?.fillRect(0, 0, values.length, Math.max(...values))} />
  );
}
