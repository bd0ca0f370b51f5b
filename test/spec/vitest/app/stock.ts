export class Stock {
  count(): number | undefined {
    return 1;
  }
}
