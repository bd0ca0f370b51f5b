Object.assign(globalThis, { ledgerLoaded: true });

export class Ledger {
  async record(amount: number): Promise<unknown> {
    return amount;
  }
}
